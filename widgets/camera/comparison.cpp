#include "widgets/camera/comparison.h"

#include "core/base/text.h"
#include "core/optics/dials.h"
#include "core/optics/stops.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/views/navigator.h"

#include <QDialog>
#include <QGridLayout>
#include <QMouseEvent>
#include <QPainter>
#include <span>

namespace lucida {
namespace {

/// The part of each photograph that is shown, from 0 to 1.
using Crop = std::shared_ptr<QRectF>;

class Pane final : public QWidget {
public:
    Pane(std::shared_ptr<const Picture> picture, Crop crop)
        : picture_(std::move(picture)), crop_(std::move(crop)) {
        setObjectName("photograph");
        setMinimumSize(120, 80);
        setCursor(Qt::OpenHandCursor);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), Qt::black);
        const QImage image = wrapImage(picture_->image);
        const QRect part =
            QTransform::fromScale(image.width(), image.height()).mapRect(*crop_).toRect();
        const QSize pixels = (place().size() * devicePixelRatioF()).toSize();
        // Single pixels are shown as they are, and a reduction averages all of them.
        if (part.width() > pixels.width() && part.width() < 4 * pixels.width())
            painter.drawImage(place(), image.copy(part).scaled(pixels, Qt::IgnoreAspectRatio,
                                                               Qt::SmoothTransformation));
        else
            painter.drawImage(place(), image, part);
    }

    void wheelEvent(QWheelEvent* event) override {
        const double side =
            std::clamp(crop_->width() / std::pow(wheelFactor(*event), 2), 1.0 / 32, 1.0);
        const QPointF anchor = shareAt(event->position());
        setCrop({crop_->topLeft() + anchor * (crop_->width() - side), QSizeF(side, side)});
    }

    void mousePressEvent(QMouseEvent* event) override { last_ = shareAt(event->position()); }
    void mouseMoveEvent(QMouseEvent* event) override {
        const QPointF here = shareAt(event->position());
        setCrop(crop_->translated((std::exchange(last_, here) - here) * crop_->width()));
    }
    void mouseDoubleClickEvent(QMouseEvent* /*event*/) override { setCrop({0, 0, 1, 1}); }

private:
    QRectF place() const {
        QRectF fitted({}, QSizeF(picture_->image.size.x, picture_->image.size.y)
                              .scaled(size(), Qt::KeepAspectRatio));
        fitted.moveCenter(QRectF(rect()).center());
        return fitted.toRect();
    }

    QPointF shareAt(const QPointF& position) const {
        return {(position.x() - place().left()) / place().width(),
                (position.y() - place().top()) / place().height()};
    }

    void setCrop(QRectF crop) {
        crop.moveTo(std::clamp(crop.left(), 0.0, 1 - crop.width()),
                    std::clamp(crop.top(), 0.0, 1 - crop.height()));
        *crop_ = crop;
        window()->update();
    }

    std::shared_ptr<const Picture> picture_;
    Crop crop_;
    QPointF last_;
};

/// The settings in which it differs from any of the others stand out.
QLabel* captionOf(const Photograph& photograph, const std::vector<Photograph>& all) {
    const QStringList words = settingsInWords(photograph, true);
    QStringList parts{QString("<b>%1</b>").arg(photograph.number)};
    for (qsizetype i = 0; i < words.size(); ++i) {
        const bool differs = std::ranges::any_of(all, [&](const Photograph& other) {
            return settingsInWords(other, true)[i] != words[i];
        });
        if (!words[i].isEmpty())
            parts << QString("<span style='color: %1; font-weight: %2'>%3</span>")
                         .arg((differs ? theme::accent : theme::muted).name(),
                              differs ? "600" : "400",
                              words[i].toHtmlEscaped().replace(' ', "&nbsp;"));
    }
    auto* label = new QLabel(parts.join(" &nbsp; "));
    label->setWordWrap(true);
    label->setAlignment(Qt::AlignHCenter | Qt::AlignTop);
    return label;
}

} // namespace

QStringList settingsInWords(const Photograph& photograph, bool withEmpty) {
    const CameraSettings& settings = photograph.settings;
    const CameraSettings usual;
    std::vector<std::string> words = describeExposure(settings.dialled);
    words.insert(
        words.end(),
        {formatNumber(settings.focalLength, 4) + " mm",
         "focus " + formatMetres(settings.focusMetres),
         formatStops(settings.dialled.errorFor(photograph.picture->reading->luminance)) + " EV",
         settings.whiteBalance == usual.whiteBalance
             ? ""
             : formatNumber(settings.whiteBalance, 5) + " K",
         settings.sensor == usual.sensor ? "" : settings.sensor.name,
         settings.vignetting ? "vignetting" : "", settings.distortion ? "distortion" : "",
         settings.diffraction ? "diffraction" : "", settings.shake ? "by hand" : ""});
    QStringList list;
    for (const std::string& word : words)
        if (withEmpty || !word.empty())
            list << toQt(word);
    return list;
}

void showPhotographs(const std::vector<Photograph>& photographs, QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setObjectName("comparison");
    dialog->setWindowTitle(photographs.size() > 1 ? "Compare Photographs" : "Photograph");
    const auto count = int(photographs.size());
    const int columns = count == 4 ? 2 : std::min(count, 3);
    const int rows = (count + columns - 1) / columns;
    const auto crop = std::make_shared<QRectF>(0, 0, 1, 1);
    auto* grid = new QGridLayout(dialog);
    for (int i = 0; i < count; ++i) {
        const int row = 2 * (i / columns);
        grid->addWidget(new Pane(photographs[i].picture, crop), row, i % columns);
        grid->addWidget(captionOf(photographs[i], photographs), row + 1, i % columns);
        grid->setRowStretch(row, 1);
        grid->setColumnStretch(i % columns, 1);
    }
    grid->addWidget(
        makeLabel("The wheel zooms, a drag pans, and a double click shows all.", "hint"), 2 * rows,
        0, 1, columns, Qt::AlignHCenter);
    const Int2 size = photographs[0].picture->image.size;
    const QSize captions(0, 36 * rows + 36);
    dialog->resize(QSize(size.x * columns, size.y * rows)
                       .scaled(parent->size() * 0.94 - captions, Qt::KeepAspectRatio) +
                   captions);
    dialog->show();
}

void comparePhotographs(const Film& film, QWidget* parent) {
    constexpr std::size_t most = 6;
    std::vector<int> numbers = film.chosen();
    for (auto each = film.photographs().rbegin();
         each != film.photographs().rend() && numbers.size() < 2; ++each)
        if (std::ranges::count(numbers, each->number) == 0)
            numbers.push_back(each->number);
    std::ranges::sort(numbers);
    std::vector<Photograph> shown;
    for (const int number : std::span(numbers).last(std::min(numbers.size(), most)))
        shown.push_back(*film.find(number));
    if (!shown.empty())
        showPhotographs(shown, parent);
}

} // namespace lucida
