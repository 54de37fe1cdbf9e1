#include "app/window/export_dialog.h"

#include "app/export/production.h"
#include "app/export/video.h"
#include "app/window/file_dialogs.h"
#include "core/cad/cad_properties.h"
#include "core/scene/scene_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/number_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QMessageBox>
#include <QPushButton>

namespace lucida {
namespace {

enum Subject { Still, Turntable, Steps, Time };

struct Format {
    const char* name;
    const char* suffix;
    bool hasAlpha;
};

constexpr std::array<Format, 4> formats{{{"MP4 video", "mp4", false},
                                         {"PNG", "png", true},
                                         {"JPEG", "jpg", false},
                                         {"OpenEXR, in linear light", "exr", true}}};

struct Choices {
    int subject;
    int format;
    bool asTheView;
    double width;
    double height;
    double seconds;
    double rate;
    bool transparent;
};

/// The dialog opens as it was last left, for as long as the program runs.
std::optional<Choices> lastChoices;

/// Edges are drawn in pixels, and would fade from a picture much larger than the view.
void widenEdges(Scene& scene, double factor) {
    const auto& width = cad_property::edgeWidth;
    const std::function<void(Node&)> widen = [&](Node& node) {
        if (node.kind->find(width.key))
            node.set(width, width.range.clamp(factor * node.get(width)));
        editChildren(node, widen);
    };
    if (factor > 1)
        scene.edit(Scene::rootId, widen);
}

class ExportDialog final : public QDialog {
public:
    ExportDialog(QWidget* parent, View& view)
        : QDialog(parent), request_(view.frameRequest()), view_(view.viewpoint()),
          compared_(view.wiper().changesFrom(request_.scene)) {
        setWindowTitle("Export");
        request_.marked = {};
        request_.rows = {};
        request_.lensCentre.reset();
        subject_->addItem("One picture", Still);
        if (!request_.slice)
            subject_->addItem("A turntable", Turntable);
        if (request_.scene.story())
            subject_->addItem("A film of the steps", Steps);
        if (lastTimeBelow(request_.scene.root()) > 0)
            subject_->addItem("A film of the scene's time", Time);
        for (const auto& [name, size] : {std::pair{"As the view", request_.size},
                                         {"Full HD", {1920, 1080}},
                                         {"4K", {3840, 2160}},
                                         {"A3 at 300 dpi", {4961, 3508}},
                                         {"A0 at 300 dpi", {14043, 9933}}})
            preset_->addItem(name, QSize(size.x, size.y));
        seconds_->setValue(6);
        rate_->setValue(30);
        layOut();
        connect(subject_, &QComboBox::currentIndexChanged, this, [this] { listFormats(); });
        connect(format_, &QComboBox::activated, this, [this] { refresh(); });
        connect(preset_, &QComboBox::activated, this, [this] { takePreset(); });
        for (NumberField* field : {width_, height_, seconds_, rate_})
            connect(field, &NumberField::entered, this, [this] { refresh(); });
        takePreset();
        listFormats();
        recall();
    }

    const Format& format() const { return formats[format_->currentData().toUInt()]; }

    /// With the view's wiper, unless it is of steps, which have their own. Throws an Error.
    Footage footage() const {
        Footage film = plainFootage();
        if (subject() != Steps && !compared_.empty())
            film.takeAt = [plain = film.takeAt, compared = compared_, view = view_,
                           turn = subject() == Turntable ? 360.0 / film.frames : 0](int frame) {
                Take take = plain(frame);
                FrameRequest left = take.request;
                left.scene = withChanges(left.scene, compared);
                take.compared = lookingFrom(left, view, turn * frame);
                return take;
            };
        return film;
    }

    bool isFilm() const { return subject() != Still; }
    double dotsPerInch() const { return preset_->currentText().endsWith("300 dpi") ? 300 : 0; }

    void accept() override {
        lastChoices = {subject(),
                       format_->currentData().toInt(),
                       preset_->currentIndex() == 0,
                       width_->value(),
                       height_->value(),
                       seconds_->value(),
                       rate_->value(),
                       transparent_->isChecked()};
        QDialog::accept();
    }

private:
    Footage plainFootage() const {
        FrameRequest request = request_;
        request.size = glm::round(Vec2(width_->value(), height_->value()));
        request.transparent = transparent_->isEnabled() && transparent_->isChecked();
        widenEdges(request.scene, double(request.size.y) / request_.size.y);
        const double rate = rate_->value();
        switch (subject()) {
        case Turntable:
            return footageOfTurn(request, view_,
                                 std::max(2, int(std::lround(seconds_->value() * rate))), rate);
        case Steps:
            return footageOfSteps(request, rate);
        case Time:
            return footageOfTime(request.scene, rate, [request, view = view_](const Scene& later) {
                FrameRequest then = request;
                then.scene = later;
                return lookingFrom(then, view);
            });
        case Still:
            break;
        }
        return {1, [take = Take{lookingFrom(request, view_)}](int) { return take; }};
    }

    Subject subject() const { return Subject(subject_->currentData().toInt()); }

    void layOut() {
        auto* grid = new QGridLayout(this);
        grid->setContentsMargins(18, 16, 18, 14);
        grid->setVerticalSpacing(8);
        grid->setColumnStretch(1, 1);
        grid->setColumnMinimumWidth(1, 250);
        for (const auto& [text, field] :
             std::initializer_list<std::pair<QString, QWidget*>>{{"Export", subject_},
                                                                 {"Format", format_},
                                                                 {"Size", preset_},
                                                                 {"Width", width_},
                                                                 {"Height", height_},
                                                                 {"Seconds a turn", seconds_},
                                                                 {"Frames a second", rate_},
                                                                 {"Transparent", transparent_}}) {
            field->setObjectName(text.toLower());
            field->setAccessibleName(text);
            grid->addWidget(makeLabel(text), grid->rowCount(), 0);
            grid->addWidget(field, grid->rowCount() - 1, 1);
        }
        note_->setWordWrap(true);
        note_->setMinimumHeight(52);
        note_->setAlignment(Qt::AlignTop);
        grid->addWidget(note_, grid->rowCount(), 0, 1, 2);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        accept_ = buttons->addButton("Export…", QDialogButtonBox::AcceptRole);
        accept_->setDefault(true);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        grid->addWidget(buttons, grid->rowCount(), 0, 1, 2);
    }

    void recall() {
        if (!lastChoices)
            return;
        subject_->setCurrentIndex(std::max(subject_->findData(lastChoices->subject), 0));
        format_->setCurrentIndex(std::max(format_->findData(lastChoices->format), 0));
        if (!lastChoices->asTheView) {
            width_->setValue(lastChoices->width);
            height_->setValue(lastChoices->height);
        }
        seconds_->setValue(lastChoices->seconds);
        rate_->setValue(lastChoices->rate);
        transparent_->setChecked(lastChoices->transparent);
        refresh();
    }

    void listFormats() {
        format_->clear();
        for (unsigned i = isFilm() && canEncodeVideo() ? 0 : 1; i < formats.size(); ++i)
            format_->addItem(
                formats[i].name + QString(i > 0 && isFilm() ? ", a file for each frame" : ""), i);
        refresh();
    }

    void takePreset() {
        width_->setValue(preset_->currentData().toSize().width());
        height_->setValue(preset_->currentData().toSize().height());
        refresh();
    }

    void refresh() {
        seconds_->setEnabled(subject() == Turntable);
        rate_->setEnabled(isFilm());
        transparent_->setEnabled(format().hasAlpha);
        preset_->setPlaceholderText("Custom");
        preset_->setCurrentIndex(
            preset_->findData(QSize(int(width_->value()), int(height_->value()))));
        QString note = "The legend, the scale bar, captions and edges grow with the picture.";
        accept_->setEnabled(true);
        try {
            if (const Footage film = footage(); isFilm())
                note = QString("%1 frames, which play for %2 s.")
                           .arg(film.frames)
                           .arg(film.frames / film.rate, 0, 'f', 1) +
                       (canEncodeVideo() ? "" : " With ffmpeg installed, they could be an MP4.");
        } catch (const Error& error) {
            note = capitalized(error.what());
            accept_->setEnabled(false);
        }
        note_->setText(note);
    }

    FrameRequest request_;
    Viewpoint view_;
    Changes compared_;
    QComboBox* subject_ = new QComboBox;
    QComboBox* format_ = new QComboBox;
    QComboBox* preset_ = new QComboBox;
    NumberField* width_ = new NumberField({1, maxPosterSide});
    NumberField* height_ = new NumberField({1, maxPosterSide});
    NumberField* seconds_ = new NumberField({0.1, 3600});
    NumberField* rate_ = new NumberField(Footage::rateRange);
    QCheckBox* transparent_ = new QCheckBox;
    QLabel* note_ = makeLabel({}, "hint");
    QPushButton* accept_ = nullptr;
};

/// Whether to keep the frames that are there. Nothing if the user cancels.
std::optional<bool> askToResume(QWidget* parent, bool areOfThisFilm) {
    QMessageBox box(
        QMessageBox::NoIcon, "Export",
        areOfThisFilm
            ? "An earlier export of this film was cut short, and its frames have been kept."
            : "There are frames of this name already. Go on from them only if they are of this "
              "very film.",
        QMessageBox::Cancel, parent);
    QPushButton* keep = box.addButton("Go On from Them", QMessageBox::AcceptRole);
    QPushButton* replace = box.addButton("Replace Them", QMessageBox::DestructiveRole);
    box.setDefaultButton(areOfThisFilm ? keep : replace);
    box.exec();
    return box.clickedButton() == keep      ? std::optional(true)
           : box.clickedButton() == replace ? std::optional(false)
                                            : std::nullopt;
}

} // namespace

void browseToExport(const Shell& shell, const QString& name) {
    ExportDialog dialog(shell.window(), shell.area.views().activeView());
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString suffix = dialog.format().suffix;
    QString path = askForSaveName(shell.window(), "Export",
                                  QString("%1 (*.%2)").arg(dialog.format().name, suffix), name);
    if (path.isEmpty())
        return;
    Production production{.footage = dialog.footage(),
                          .output = path.toStdString(),
                          .dotsPerInch = dialog.dotsPerInch()};
    std::string& output = *production.output;
    if (dialog.isFilm() && !isVideo(output) && !numberedName(Path(output).filename().string(), 0))
        output.insert(output.size() - Path(output).extension().string().size(), "-%04d");
    if (dialog.isFilm() && canResume(production)) {
        const std::optional<bool> resumes = askToResume(shell.window(), isVideo(output));
        if (!resumes)
            return;
        production.resumes = *resumes;
    }
    shell.tasks.run("Exporting " + QFileInfo(path).fileName(), [shell, production,
                                                                isFilm = dialog.isFilm()](
                                                                   const Progress& progress) {
        checkOutput(*production.output, isFilm, production.footage.takeAt(0).request.transparent);
        Team alone;
        try {
            produce(production, artistWith(shell.workbench.renderer), alone, progress);
        } catch (const Cancelled&) {
            if (isFilm)
                QMetaObject::invokeMethod(&shell.messages, [shell] {
                    shell.messages.offer("The export is cancelled. Its finished frames are kept, "
                                         "and exporting to the same name goes on from them.",
                                         {});
                });
            throw;
        }
        return [shell, output = *production.output] {
            Q_EMIT shell.workbench.pointer.described("Exported " + toQt(output));
        };
    });
}

} // namespace lucida
