#include "widgets/panels/line_chart.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace lucida {
namespace {

QColor colorOf(std::size_t series) {
    static constexpr std::array colors{QColor(0xff, 0xd8, 0x66), theme::axisColors[0],
                                       theme::axisColors[1],     theme::axisColors[2],
                                       QColor(0xc7, 0x92, 0xea), QColor(0x5f, 0xd7, 0xd0)};
    return colors[series % colors.size()];
}

} // namespace

LineChart::LineChart() {
    setMouseTracking(true);
    setMinimumSize(240, 130);
}

void LineChart::setPlot(std::shared_ptr<const LinePlot> plot, const QString& unit,
                        const QString& hint) {
    plot_ = std::move(plot);
    unit_ = unit;
    hint_ = hint;
    pointed_.reset();
    Range all{infinity, -infinity};
    for (std::size_t i = 0; plot_ && i < plot_->series.size(); ++i)
        for (const std::optional<double>& value : plot_->series[i].values)
            all = value ? all.united({*value, *value}) : all;
    // A field that is level but for rounding is drawn level.
    all = all.width() > 1e-9 * std::abs(all.high) ? all : Range{all.high, all.high}.nonEmpty();
    values_ = {all.at(-0.04), all.at(1.04)};
    update();
}

QRectF LineChart::frame() const {
    return QRectF(rect()).adjusted(68, 28, -18, -24);
}

QPointF LineChart::toScreen(std::size_t index, double value) const {
    const QRectF box = frame();
    return {box.left() + box.width() * double(index) / double(plot_->points.size() - 1),
            box.bottom() - box.height() * values_.fractionOf(value)};
}

void LineChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::panel);
    if (!plot_ || !std::isfinite(values_.width())) {
        painter.setPen(theme::muted);
        painter.drawText(rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, hint_);
        return;
    }
    painter.setFont(theme::font(11));
    paintAxes(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    // A magnitude comes before its components, and is drawn over them.
    for (std::size_t i = plot_->series.size(); i-- > 0;)
        paintCurve(painter, plot_->series[i], colorOf(i));
    paintKey(painter);
}

void LineChart::paintAxes(QPainter& painter) const {
    const QRectF box = frame();
    painter.fillRect(box, theme::well);
    const auto mark = [&](const QLineF& line, const QRectF& place, int alignment,
                          const Tick& tick) {
        painter.setPen(theme::raised);
        painter.drawLine(line);
        painter.setPen(theme::muted);
        painter.drawText(place, alignment, toQt(tick.label));
    };
    for (const Tick& tick : roundTicks(values_, box.height() / 36)) {
        const double y = toScreen(0, tick.value).y();
        mark({box.left(), y, box.right(), y}, {0, y - 8, box.left() - 6, 16},
             Qt::AlignRight | Qt::AlignVCenter, tick);
    }
    const Range along = Range{0, plot_->distanceAt(plot_->points.size() - 1)}.nonEmpty();
    for (const Tick& tick : roundTicks(along, box.width() / 90)) {
        const double x = box.left() + box.width() * along.fractionOf(tick.value);
        mark({x, box.top(), x, box.bottom()}, {x - 40, box.bottom() + 4, 80, 16}, Qt::AlignHCenter,
             tick);
    }
    if (pointed_) {
        const double x = toScreen(*pointed_, 0).x();
        painter.setPen(theme::faint);
        painter.drawLine(QLineF(x, box.top(), x, box.bottom()));
    }
}

void LineChart::paintCurve(QPainter& painter, const LinePlot::Series& series,
                           const QColor& color) const {
    painter.setPen(QPen(color, 1.6, Qt::SolidLine, Qt::RoundCap));
    // Segment by segment, as Qt takes very long to stroke a path that is long and rough.
    std::optional<QPointF> last;
    for (std::size_t i = 0; i < series.values.size(); ++i) {
        const std::optional<double>& value = series.values[i];
        const std::optional<QPointF> at = value ? std::optional(toScreen(i, *value)) : std::nullopt;
        if (at && last && (*at - *last).manhattanLength() < 1)
            continue;
        if (at)
            last ? painter.drawLine(*last, *at) : painter.drawPoint(*at);
        last = at;
    }
    if (const std::optional<double> value = pointed_ ? series.values[*pointed_] : std::nullopt) {
        painter.setBrush(color);
        painter.drawEllipse(toScreen(*pointed_, *value), 2.5, 2.5);
    }
}

void LineChart::paintKey(QPainter& painter) const {
    const QRectF row(frame().left(), 4, frame().width(), 20);
    const QString place =
        pointed_ ? "at " + toQt(formatNumber(plot_->distanceAt(*pointed_), 5)) + " " + unit_
                 : "Distance in " + unit_;
    painter.setPen(theme::muted);
    painter.drawText(row, Qt::AlignRight | Qt::AlignVCenter, place);
    const QFontMetrics metrics = painter.fontMetrics();
    const double each =
        (row.width() - metrics.horizontalAdvance(place)) / double(plot_->series.size());
    double x = row.left();
    for (std::size_t i = 0; i < plot_->series.size(); ++i) {
        const LinePlot::Series& series = plot_->series[i];
        const std::optional<double> value = pointed_ ? series.values[*pointed_] : std::nullopt;
        const QString text =
            metrics.elidedText(toQt(series.name + (value ? "  " + formatNumber(*value, 6) : "")),
                               Qt::ElideLeft, int(each) - 30);
        painter.fillRect(QRectF(x, row.center().y() - 1, 12, 3), colorOf(i));
        painter.setPen(theme::text);
        painter.drawText(QRectF(x + 17, row.top(), each, row.height()), Qt::AlignVCenter, text);
        x += pointed_ ? std::min(each, metrics.horizontalAdvance(toQt(series.name)) + 110.0)
                      : metrics.horizontalAdvance(text) + 30;
    }
}

void LineChart::mouseMoveEvent(QMouseEvent* event) {
    if (!plot_)
        return;
    const double fraction =
        std::clamp((event->position().x() - frame().left()) / frame().width(), 0.0, 1.0);
    pointed_ = std::size_t(std::lround(fraction * double(plot_->points.size() - 1)));
    update();
}

void LineChart::leaveEvent(QEvent* /*event*/) {
    pointed_.reset();
    update();
}

} // namespace lucida
