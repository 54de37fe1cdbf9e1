#include "app/window/raw_dialog.h"

#include "core/base/error.h"
#include "core/base/units.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QPushButton>
#include <QSlider>

namespace lucida {
namespace {

constexpr int previewSide = 320;

class RawDialog final : public QDialog {
public:
    RawDialog(QWidget* parent, Path path) : QDialog(parent), path_(std::move(path)) {
        setWindowTitle("Open Raw Data");
        const RawLayout::Options guessed = RawLayout::guess(path_).toOptions();
        QStringList types;
        for (const std::string_view name : sampleTypeNames)
            types << toQt(name);
        QStringList units{"not stated"};
        for (const std::string& symbol : lengthUnitSymbols())
            units << toQt(symbol);

        QLabel* name = makeLabel(
            fontMetrics().elidedText(toQt(path_.filename().string()), Qt::ElideMiddle, 320),
            "heading");
        form_->setHorizontalSpacing(14);
        form_->setVerticalSpacing(8);
        form_->addRow(name);
        addText("Size", "raw-size", guessed);
        addChoice("Type", "raw-type", types, guessed);
        addChoice("Byte order", "raw-endian", {"little", "big"}, guessed);
        addText("Components", "raw-components", guessed);
        addText("Header bytes", "raw-offset", guessed);
        addText("Spacing", "raw-spacing", guessed);
        addChoice("Unit", "raw-unit", units, guessed);
        verdict_->setObjectName("verdict");
        verdict_->setWordWrap(true);
        verdict_->setFixedSize(320, 72);
        verdict_->setAlignment(Qt::AlignTop);
        form_->addRow(verdict_);

        preview_->setObjectName("preview");
        preview_->setFixedSize(previewSide, previewSide);
        slice_->setRange(0, 1000);
        slice_->setValue(500);
        slice_->setToolTip("The slice to show");
        auto* grid = new QGridLayout(this);
        grid->setHorizontalSpacing(18);
        grid->setSizeConstraint(QLayout::SetFixedSize);
        grid->addLayout(form_, 0, 0, 2, 1);
        grid->addWidget(preview_, 0, 1);
        grid->addWidget(slice_, 1, 1);
        grid->addWidget(buttons_, 2, 0, 1, 2);
        connect(slice_, &QSlider::valueChanged, this, &RawDialog::refresh);
        connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
        refresh();
    }

    /// Throws an Error if a field makes no sense.
    RawLayout entered() const {
        RawLayout layout;
        for (const auto& [key, text] : fields_)
            if (text() != "not stated")
                layout.set(key, text().toStdString());
        return layout;
    }

private:
    void addRow(const QString& label, const std::string& key, QWidget* field,
                const std::function<QString()>& text) {
        field->setObjectName(toQt(key));
        field->setToolTip(
            std::ranges::find(RawLayout::options(), key, &RawLayout::Option::key)->help);
        form_->addRow(label, field);
        fields_[key] = text;
    }

    void addText(const QString& label, const std::string& key, const RawLayout::Options& guessed) {
        auto* field = new QLineEdit(guessed.at(key) == "0x0x0" ? "" : toQt(guessed.at(key)));
        field->setPlaceholderText(key == "raw-size" ? "such as 256x256x128" : "");
        connect(field, &QLineEdit::textChanged, this, &RawDialog::refresh);
        addRow(label, key, field, [field] { return field->text(); });
    }

    void addChoice(const QString& label, const std::string& key, const QStringList& choices,
                   const RawLayout::Options& guessed) {
        auto* field = new QComboBox;
        field->addItems(choices);
        if (guessed.contains(key))
            field->setCurrentText(toQt(guessed.at(key)));
        connect(field, &QComboBox::currentIndexChanged, this, &RawDialog::refresh);
        addRow(label, key, field, [field] { return field->currentText(); });
    }

    void refresh() {
        QPixmap picture(preview_->size() * devicePixelRatioF());
        picture.fill(theme::well);
        std::error_code failure;
        const auto length = double(file_size(path_, failure));
        const auto bytes = [&](double count) {
            return locale().toString(count, 'f', 0) + " bytes";
        };
        QString verdict = "The file holds " + bytes(length) + ". ";
        bool usable = false;
        try {
            const RawLayout layout = entered();
            layout.samples.byteCount();
            const double spare = length - layout.fileBytes();
            usable = spare >= 0 || hasSuffix(path_, ".gz");
            verdict += hasSuffix(path_, ".gz") ? "It is compressed, so there is no preview."
                       : spare == 0            ? "This layout accounts for all of them."
                       : spare > 0
                           ? "This layout leaves " + bytes(spare) + " over, which may be a header."
                           : "This layout needs " + bytes(-spare) + " more.";
            if (!hasSuffix(path_, ".gz"))
                paintSlice(picture, layout);
        } catch (const Error& error) {
            verdict += capitalized(toQt(error.what()).remove("--raw-")) + ".";
        }
        verdict_->setText(verdict);
        preview_->setPixmap(picture);
        buttons_->button(QDialogButtonBox::Open)->setEnabled(usable);
    }

    void paintSlice(QPixmap& picture, const RawLayout& layout) const {
        Int2 size;
        const std::vector<double> values = previewSlice(
            path_, layout, (layout.samples.size[2] - 1) * slice_->value() / slice_->maximum(),
            previewSide, size);
        Range range{infinity, -infinity};
        for (const double value : values)
            range = std::isfinite(value) ? range.united({value, value}) : range;
        QImage slice(size.x, size.y, QImage::Format_RGB32);
        for (int i = 0; i < size.x * size.y; ++i)
            slice.setPixelColor(i % size.x, i / size.x,
                                std::isfinite(values[i]) ? toQt(Vec3(range.fractionOf(values[i])))
                                                         : theme::selection);
        const QSizeF extent(double(layout.samples.size[0]) * layout.spacing.x,
                            double(layout.samples.size[1]) * layout.spacing.y);
        QRectF area({}, extent.scaled(picture.size(), Qt::KeepAspectRatio));
        area.moveCenter(QRectF(picture.rect()).center());
        QPainter(&picture).drawImage(area, slice);
        picture.setDevicePixelRatio(devicePixelRatioF());
    }

    Path path_;
    std::map<std::string, std::function<QString()>> fields_;
    QFormLayout* form_ = new QFormLayout;
    QLabel* verdict_ = makeLabel({}, "hint");
    QLabel* preview_ = new QLabel;
    QSlider* slice_ = new QSlider(Qt::Horizontal);
    QDialogButtonBox* buttons_ =
        new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
};

} // namespace

RawLayout::Options askForRawLayout(QWidget* parent, const Path& path) {
    RawDialog dialog(parent, path);
    return dialog.exec() ? dialog.entered().toOptions() : RawLayout::Options();
}

} // namespace lucida
