#include "widgets/common/number_field.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "widgets/common/convert.h"

#include <QKeyEvent>

#include <cmath>

namespace lucida {

namespace {

/// Thirds, and one over four or more. Empty for any other number.
QString fractionFor(double value) {
    const auto isWhole = [](double number) { return std::abs(number - std::round(number)) < 1e-7; };
    if (value > 1e-7 && value <= 0.25 && isWhole(1 / value))
        return QString("1/%1").arg(std::lround(1 / value));
    return isWhole(3 * value) && !isWhole(value) ? QString("%1/3").arg(std::lround(3 * value))
                                                 : QString();
}

} // namespace

NumberField::NumberField(Range range) : range_(range) {
    connect(this, &QLineEdit::editingFinished, this, &NumberField::commit);
}

void NumberField::setValue(double value) {
    value_ = value;
    // With fewer digits if need be, since a number that is cut off would read as another.
    int digits = 7;
    while (digits > 3 && isVisible() &&
           fontMetrics().horizontalAdvance(toQt(formatNumber(value, digits))) > width() - 16)
        --digits;
    const QString fraction = showsFractions_ ? fractionFor(value) : QString();
    setText(fraction.isEmpty() ? toQt(formatNumber(value, digits)) : fraction);
    setCursorPosition(0);
}

QSize NumberField::sizeHint() const {
    return {fontMetrics().horizontalAdvance("-000.000") + 10, QLineEdit::sizeHint().height()};
}

QSize NumberField::minimumSizeHint() const {
    return {36, sizeHint().height()};
}

void NumberField::commit() {
    if (!isModified())
        return;
    const std::optional<double> typed =
        parseNumber(text().trimmed().replace(',', '.').toStdString());
    setValue(typed ? range_.clamp(*typed) : value_);
    if (typed)
        Q_EMIT entered(value_);
}

void NumberField::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) {
        commit();
        const double step = roundNumber(value_ == 0 ? 0.1 : std::abs(value_) / 20);
        setValue(range_.clamp(
            roundedTo(value_ + (event->key() == Qt::Key_Up ? step : -step), step / 100)));
        Q_EMIT entered(value_);
    } else if (event->key() == Qt::Key_Escape && isModified()) {
        setValue(value_);
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

bool NumberField::event(QEvent* event) {
    if ((event->type() == QEvent::Resize || event->type() == QEvent::Show) && !isModified())
        setValue(value_);
    // Once a value is entered, Undo should undo that edit of the scene, not the typing.
    if (event->type() == QEvent::ShortcutOverride && !isModified()) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))
            return false;
    }
    return QLineEdit::event(event);
}

} // namespace lucida
