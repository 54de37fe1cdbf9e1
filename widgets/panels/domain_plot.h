// The parameter domain of a face, with its trim loops and the borders of its patches.
#pragma once

#include "core/cad/body.h"

#include <QPainterPath>
#include <QWidget>

namespace lucida {

class DomainPlot : public QWidget {
public:
    DomainPlot();

    /// `place` is marked. With no face it shows nothing.
    void setFace(const CadFace* face, const Vec2& place);
    QSize sizeHint() const override { return {250, 250}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Domain> domain_;
    /// These are in fractions of it.
    QPainterPath loops_;
    QList<QLineF> borders_;
    QPointF place_;
    double aspect_ = 1; ///< About that of the face itself, so that round holes stay round.
};

} // namespace lucida
