#include "app/window/screenshots.h"

#include "app/commands/image_files.h"
#include "widgets/views/overlays.h"
#include "widgets/views/wiper_marks.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QPainter>

namespace lucida {
namespace {

/// `use` runs on the task's thread.
void withPicture(const Shell& shell, const std::function<TaskBar::Finish(const QImage&)>& use) {
    View& view = shell.area.views().activeView();
    FrameRequest request = view.frameRequest();
    const bool marks = std::exchange(request.marked, {}) != MarkedFace();
    shell.tasks.run("Drawing the picture", [shell, use, request, ratio = view.devicePixelRatioF(),
                                            left = view.wiper().request(),
                                            share = view.wiper().share(),
                                            ready = view.atRest() && !marks
                                                        ? view.picture()
                                                        : nullptr](const Progress& progress) {
        QImage image = ready && ready->error.empty()
                           ? wrapImage(ready->image).copy()
                           : drawAndWait(shell.workbench.renderer, request, progress);
        if (left) {
            QPainter painter(&image);
            painter.drawImage(QPoint(), drawAndWait(shell.workbench.renderer, *left, progress),
                              QRect(0, 0, std::max(int(share * image.width()), 1), image.height()));
            painter.scale(ratio, ratio);
            paintWiper(painter, QSizeF(image.size()) / ratio, share, *left, request);
        }
        paintOverlays(image, ratio, request);
        return use(image);
    });
}

} // namespace

void saveScreenshot(const Shell& shell, const QString& path) {
    withPicture(shell, [file = Path(path.toStdString())](const QImage& image) {
        if (findImageFormat(file).value_or(ImageFormat::Exr) == ImageFormat::Exr)
            throw FileError(file.string(), "a screenshot's name must end in .png or .jpg");
        saveImage(file, image);
        return nullptr;
    });
}

void copyPicture(const Shell& shell) {
    withPicture(shell, [](const QImage& image) {
        return [image] { QGuiApplication::clipboard()->setImage(image); };
    });
}

} // namespace lucida
