#include "app/window/photograph_files.h"

#include "app/commands/image_files.h"
#include "widgets/views/picture_feed.h"

#include <QFileInfo>
#include <QMessageBox>

namespace lucida {
namespace {

Path unusedName(const Path& path, int number) {
    for (int copy = 1;; ++copy) {
        Path name = path;
        name.replace_filename(path.stem().string() + "-" + std::to_string(number) +
                              (copy > 1 ? "-" + std::to_string(copy) : "") +
                              path.extension().string());
        if (std::error_code unreadable; !std::filesystem::exists(name, unreadable))
            return name;
    }
}

} // namespace

void savePhotographs(const Shell& shell, const QString& path) {
    Film& film = shell.workbench.film;
    std::vector<Photograph> chosen;
    for (const int number : film.chosen())
        chosen.push_back(*film.find(number));
    shell.tasks.run("Saving " + QFileInfo(path).fileName(),
                    [chosen, &film, named = Path(path.toStdString())](const Progress& progress) {
                        for (std::size_t i = 0; i < chosen.size(); ++i) {
                            progress.report(double(i) / double(chosen.size()));
                            const Picture& picture = *chosen[i].picture;
                            const PhotoNotes notes{
                                chosen[i].settings, *picture.reading,
                                chosen[i].taken.toString("yyyy:MM:dd HH:mm:ss").toStdString()};
                            const Path file =
                                chosen.size() > 1 ? unusedName(named, chosen[i].number) : named;
                            if (imageFormatOf(file) == ImageFormat::Exr)
                                saveImage(file, picture.linear, notes);
                            else
                                saveImage(file, wrapImage(picture.image), notes);
                        }
                        return [chosen, &film] {
                            for (const Photograph& photograph : chosen)
                                film.markSaved(photograph.number);
                        };
                    });
}

bool mayDiscardPhotographs(const Shell& shell) {
    Film& film = shell.workbench.film;
    std::vector<int> unsaved;
    for (const Photograph& photograph : film.photographs())
        if (!photograph.saved)
            unsaved.push_back(photograph.number);
    if (unsaved.empty())
        return true;
    QMessageBox box(
        QMessageBox::NoIcon, "Unsaved Photographs",
        unsaved.size() == 1
            ? "A photograph on the film strip is not saved."
            : QString("%1 photographs on the film strip are not saved.").arg(unsaved.size()),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, shell.window());
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    if (answer == QMessageBox::Save) {
        film.choose(unsaved);
        Q_EMIT film.saveRequested();
    }
    return answer == QMessageBox::Discard;
}

} // namespace lucida
