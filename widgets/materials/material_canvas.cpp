#include "widgets/materials/material_canvas.h"

#include "core/base/ticks.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace lucida {
namespace {

constexpr double brushRadius = 11;

/// From one end to the other in either order, and at least `least` wide.
Range between(double a, double b, double least) {
    return {std::min(a, b), std::max({a, b, std::min(a, b) + least})};
}

} // namespace

MaterialCanvas::MaterialCanvas(TransferModel& model) : model_(model) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(160, 120);
    setAccessibleName("Materials");
    connect(&model, &TransferModel::changed, this, qOverload<>(&QWidget::update));
    connect(&model, &TransferModel::replaced, this, [this] { drag_ = nullptr; });
    connect(&model, &TransferModel::subjectChanged, this, [this] {
        drag_ = nullptr;
        selected_.reset();
    });
}

void MaterialCanvas::setSurvey(const BoundarySurvey* survey, const QString& hint) {
    histogram_ = survey ? histogramImage(*survey) : QImage();
    hint_ = hint;
    if (survey)
        plot_ = {plot_.area, survey->values, survey->steepest};
    update();
}

void MaterialCanvas::setMark(const std::optional<Vec2>& place) {
    mark_ = place;
    update();
}

std::optional<std::size_t> MaterialCanvas::selected() const {
    return selected_ && *selected_ < regions().size() ? selected_ : std::nullopt;
}

void MaterialCanvas::select(std::optional<std::size_t> index) {
    if (std::exchange(selected_, index) != index)
        Q_EMIT selectionChanged();
    update();
}

void MaterialCanvas::removeSelected() {
    const std::optional<std::size_t> index = selected();
    select(std::nullopt);
    if (index)
        model_.apply("delete material", [&](TransferEdit& edit) {
            edit.function.regions.erase(edit.function.regions.begin() + std::ptrdiff_t(*index));
        });
}

void MaterialCanvas::resizeEvent(QResizeEvent* /*event*/) {
    plot_.area = QRectF(rect()).adjusted(48, MaterialPlot::top, -6, -MaterialPlot::bottom);
}

void MaterialCanvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(theme::muted);
    if (histogram_.isNull()) {
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, hint_);
        return;
    }
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.drawImage(plot_.area, histogram_);
    paintMaterialAxes(painter, plot_);
    if (regions().empty())
        painter.drawText(plot_.area.adjusted(70, 3, -6, 0), Qt::AlignRight | Qt::TextWordWrap,
                         "Each arch is a boundary. Drag over one, or click a suggestion.");
    for (std::size_t i = 0; i < regions().size(); ++i)
        paintRegion(painter, plot_, regions()[i], i == selected());
    if (!mark_)
        return;
    const QPointF at = plot_.inside(plot_.positionOf(*mark_));
    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(theme::well, 4), QPen(measuringInk, 1.8)}) {
        painter.setPen(pen);
        painter.drawEllipse(at, 5, 5);
    }
}

std::optional<std::size_t> MaterialCanvas::regionAt(const QPointF& position) const {
    if (selected() && outlineOf(regions()[*selected()], plot_).contains(position))
        return selected();
    for (std::size_t i = regions().size(); i-- > 0;)
        if (outlineOf(regions()[i], plot_).contains(position))
            return i;
    return std::nullopt;
}

std::optional<Vec2> MaterialCanvas::cornerAt(const QPointF& position) const {
    for (const Vec2& corner : selected() ? cornersOf(regions()[*selected()]) : std::vector<Vec2>())
        if (QLineF(plot_.inside(positionOfCorner(regions()[*selected()], corner, plot_)), position)
                .length() < 8)
            return corner;
    return std::nullopt;
}

Vec2 MaterialCanvas::tidyPlaceAt(const QPointF& position) const {
    const Vec2 place = plot_.placeAt(plot_.inside(position));
    return {roundedTo(place.x, plot_.perPixel().x), roundedTo(place.y, plot_.perPixel().y)};
}

void MaterialCanvas::change(const std::string& label, std::size_t index,
                            const std::function<void(Region&)>& work) {
    if (index >= Region::maxRegions)
        return;
    model_.applyInGesture(label, [&](TransferEdit& edit) {
        std::vector<Region>& all = edit.function.regions;
        if (index == all.size()) {
            std::size_t number = 1;
            const auto name = [&] { return "Material " + std::to_string(number); };
            while (std::ranges::count(all, name(), &Region::name) > 0)
                ++number;
            all.push_back({.name = name(), .shape = shape_, .color = materialColor(index)});
        }
        work(all[index]);
    });
    select(index);
}

MaterialCanvas::Drag MaterialCanvas::resizing(const Vec2& corner) {
    return [this, corner, index = *selected()](const QPointF& to) {
        change("resize material", index, [&](Region& region) {
            const Vec2 place = tidyPlaceAt(to);
            if (corner.x != 0.5)
                region.values =
                    between(region.values.at(1 - corner.x), place.x, plot_.perPixel().x);
            region.gradients =
                between(region.gradients.at(1 - corner.y), place.y, plot_.perPixel().y);
        });
    };
}

MaterialCanvas::Drag MaterialCanvas::moving(const QPointF& from) {
    return [this, start = tidyPlaceAt(from), index = *selected()](const QPointF& to) {
        change("move material", index, [&](Region& region) {
            const Vec2 shift = tidyPlaceAt(to) - start;
            region.values = {region.values.low + shift.x, region.values.high + shift.x};
            region.gradients = {region.gradients.low + shift.y, region.gradients.high + shift.y};
        });
    };
}

MaterialCanvas::Drag MaterialCanvas::drawing(const QPointF& from) {
    return [this, start = tidyPlaceAt(from), index = regions().size()](const QPointF& to) {
        change("add material", index, [&](Region& region) {
            region.values = between(start.x, tidyPlaceAt(to).x, plot_.perPixel().x);
            region.gradients = between(start.y, tidyPlaceAt(to).y, plot_.perPixel().y);
        });
    };
}

MaterialCanvas::Drag MaterialCanvas::painting(const QPointF& from) {
    const bool extends = selected() && regions()[*selected()].shape == Region::Shape::Brush;
    const auto dabs = std::make_shared<std::vector<QPointF>>(1, plot_.inside(from));
    return [this, dabs, index = extends ? *selected() : regions().size()](const QPointF& to) {
        constexpr double spacing = brushRadius / 2;
        for (QLineF rest(dabs->back(), plot_.inside(to)); rest.length() >= spacing;
             rest.setP1(dabs->back()))
            dabs->push_back(rest.pointAt(spacing / rest.length()));
        change("paint material", index, [&](Region& region) {
            for (const QPointF& dab : *dabs)
                region.dab(plot_.placeAt(dab), brushRadius * plot_.perPixel());
        });
    };
}

void MaterialCanvas::mousePressEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    if (histogram_.isNull() || drag_)
        return;
    if (event->button() == Qt::RightButton && regionAt(at)) {
        select(regionAt(at));
        removeSelected();
    }
    if (event->button() != Qt::LeftButton)
        return;
    model_.beginGesture();
    pressed_ = at;
    if (const std::optional<Vec2> corner = cornerAt(at)) {
        drag_ = resizing(*corner);
    } else if (shape_ == Region::Shape::Brush) {
        drag_ = painting(at);
        Drag{drag_}(at);
    } else {
        select(event->modifiers().testFlag(Qt::ShiftModifier) ? std::nullopt : regionAt(at));
        drag_ = selected() ? moving(at) : drawing(at);
    }
}

void MaterialCanvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    if (pressed_ && (at - *pressed_).manhattanLength() > 3)
        pressed_.reset();
    if (drag_ && !pressed_)
        Drag{drag_}(at);
    else if (!drag_)
        setCursor(cornerAt(at)                                     ? Qt::PointingHandCursor
                  : shape_ != Region::Shape::Brush && regionAt(at) ? Qt::OpenHandCursor
                                                                   : Qt::CrossCursor);
}

void MaterialCanvas::mouseReleaseEvent(QMouseEvent* /*event*/) {
    drag_ = nullptr;
}

void MaterialCanvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && drag_) {
        drag_ = nullptr;
        model_.applyInGesture("change material", [](TransferEdit&) {});
    } else if (event->key() == Qt::Key_Escape) {
        select(std::nullopt);
    } else if (!drag_ && (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)) {
        removeSelected();
    } else {
        event->ignore();
    }
}

} // namespace lucida
