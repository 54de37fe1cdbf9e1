// A box to type an exact number in, of any size. It takes fractions such as 1/3, and a decimal
// comma.
#pragma once

#include "core/base/math.h"

#include <QLineEdit>

namespace lucida {

class NumberField : public QLineEdit {
    Q_OBJECT

public:
    /// What is typed outside `range` is brought into it.
    explicit NumberField(Range range = {-infinity, infinity});

    double value() const { return value_; }
    void setValue(double value);
    /// Has it show 1/40 and -2/3, as a camera does, where that is exact.
    void showFractions() { showsFractions_ = true; }

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

Q_SIGNALS:
    /// Only for what the user enters.
    void entered(double value);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    bool event(QEvent* event) override;

private:
    void commit();

    Range range_;
    double value_ = 0;
    bool showsFractions_ = false;
};

} // namespace lucida
