#include "widgets/transfer/transfer_editor.h"

#include "core/cells/cell_properties.h"
#include "core/cells/shown_cells.h"
#include "core/scene/probe.h"
#include "core/volume/volume_properties.h"
#include "widgets/common/color_button.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/number_field.h"

#include "core/scene/scene_properties.h"
#include "widgets/common/theme.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QToolButton>

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

constexpr const char* mouseAndKeys =
    "<table cellspacing=3>"
    "<tr><td width=190>Add a point or colour stop<td>Double-click, drag the curve, or N"
    "<tr><td>Move<td>Drag (Shift keeps to one axis), or the arrow keys"
    "<tr><td>Select several<td>Drag a box, Ctrl+click, or Ctrl+A"
    "<tr><td>Select the next or previous<td>] or ["
    "<tr><td>Light up values in the slices<td>Drag a box across them"
    "<tr><td>Type a value<td>Enter"
    "<tr><td>Change a colour<td>Double-click its stop"
    "<tr><td>Delete<td>Right-click, or Delete"
    "<tr><td>Shift or scale everything<td>Drag the bar at the top, or its ends"
    "<tr><td>Zoom<td>Wheel, + or −; Ctrl+wheel for opacity; Home fits"
    "<tr><td>Pan<td>Drag the axis, or with the middle or right button"
    "</table>";

QWidget* labelled(const QString& text, QWidget* field, const QString& name, const QString& tip) {
    field->setObjectName(name);
    field->setAccessibleName(name);
    field->setToolTip(tip);
    field->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    auto* group = new QWidget;
    auto* row = new QHBoxLayout(group);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(5);
    row->addWidget(makeLabel(text, "hint"));
    row->addWidget(field);
    return group;
}

} // namespace

TransferEditor::TransferEditor(Workbench& workbench)
    : model_(workbench.document), visibility_(workbench), canvas_(new TransferCanvas(model_)),
      hint_(makeLabel("Drag a point; double-click adds one. F1 for more.", "hint")),
      value_(new NumberField), opacity_(new NumberField({0, 1})), color_(new ColorButton),
      low_(new NumberField), high_(new NumberField), colorSpace_(new QComboBox) {
    setRole(this, "panel");
    auto* row = new QHBoxLayout;
    row->setContentsMargins(10, 0, 14, 0);
    row->setSpacing(10);
    addSelectionFields(*row);
    row->addStretch();
    addFunctionFields(*row);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addLayout(row);
    column->addWidget(canvas_, 1);
    addTools(workbench.document);
    linkToViews(workbench);

    connect(canvas_, &TransferCanvas::colorRequested, color_, &QAbstractButton::click);
    connect(canvas_, &TransferCanvas::valueRequested, this, [this] {
        NumberField* field = valueGroup_->isHidden() ? opacity_ : value_;
        if (field->isVisible()) {
            field->setFocus();
            field->selectAll();
        }
    });
    for (NumberField* field : {value_, opacity_, low_, high_})
        connect(field, &QLineEdit::returnPressed, canvas_, qOverload<>(&QWidget::setFocus));
    connect(&model_, &TransferModel::changed, this, &TransferEditor::refresh);
    refresh();
}

QString TransferEditor::instructions() {
    return mouseAndKeys;
}

void TransferEditor::addSelectionFields(QHBoxLayout& row) {
    hint_->setToolTip(instructions());
    hint_->setMinimumWidth(1);
    valueGroup_ =
        labelled("Value", value_, "point value", "Where the point is, in the data's units");
    opacityGroup_ =
        labelled("Opacity", opacity_, "point opacity", "Of a layer one unit distance thick");
    colorGroup_ = labelled("Colour", color_, "stop colour", "The colour of the selected stops");
    for (QWidget* widget : {static_cast<QWidget*>(hint_), valueGroup_, opacityGroup_, colorGroup_})
        row.addWidget(widget);

    connect(value_, &NumberField::entered, this, [this](double value) {
        model_.apply("set value", [=](TransferEdit& edit) { edit.setSelectedValue(value); });
    });
    connect(opacity_, &NumberField::entered, this, [this](double opacity) {
        model_.apply("set opacity", [=](TransferEdit& edit) { edit.setSelectedOpacity(opacity); });
    });
    connect(color_, &ColorButton::pickingBegan, &model_, &TransferModel::beginGesture);
    connect(color_, &ColorButton::picked, this, [this](const Vec3& color) {
        model_.applyInGesture("set colour",
                              [&](TransferEdit& edit) { edit.setSelectedColor(color); });
    });
    connect(color_, &ColorButton::pickingCancelled, this,
            [this] { model_.applyInGesture("set colour", [](TransferEdit&) {}); });
}

void TransferEditor::addFunctionFields(QHBoxLayout& row) {
    dropGradient_ = makeAction(this, "Gradient opacity ×", {}, {}, [this] {
        model_.apply("remove gradient opacity",
                     [](TransferEdit& edit) { edit.function.gradientOpacity.clear(); });
    });
    dropGradient_->setToolTip(
        "This function also fades the volume where its gradient is weak. Click to remove that.");
    dropMaterials_ = makeAction(this, "Materials are shown ×", {}, {}, [this] {
        model_.apply("remove materials", [](TransferEdit& edit) { edit.function.regions.clear(); });
    });
    dropMaterials_->setToolTip("The volume takes its colour and opacity from the Materials panel, "
                               "and not from this curve. Click to remove them.");
    for (QAction* drop : {dropMaterials_, dropGradient_}) {
        QToolButton* button = makeButton(drop);
        connect(drop, &QAction::enabledChanged, button, &QWidget::setVisible);
        row.addWidget(button);
    }
    row.addWidget(
        labelled("From", low_, "function start", "Stretches the function to start at this value"));
    row.addWidget(
        labelled("to", high_, "function end", "Stretches the function to end at this value"));
    for (NumberField* field : {low_, high_})
        connect(field, &NumberField::entered, this, [this, field](double value) {
            model_.apply("scale function", [&](TransferEdit& edit) {
                const Range before = edit.function.range();
                Range after = field == low_ ? Range{value, before.high} : Range{before.low, value};
                if (after.width() <= 0) // Past the other end, it takes that along.
                    after = field == low_ ? Range{value, value + before.width()}
                                          : Range{value - before.width(), value};
                edit.function = edit.function.remapped(before, after);
            });
        });

    for (const std::string_view name : colorSpaceNames)
        colorSpace_->addItem(toQt(name));
    row.addWidget(
        labelled("Blend", colorSpace_, "colour space", "The colour space in which stops blend"));
    connect(colorSpace_, &QComboBox::activated, this, [this](int index) {
        model_.apply("change colour space",
                     [=](TransferEdit& edit) { edit.function.colorSpace = ColorSpace(index); });
    });
}

void TransferEditor::addTools(Document& document) {
    QAction* logarithmic = makeAction(this, "Logarithmic histogram", "logarithmic", {},
                                      [this](bool on) { canvas_->setLogarithmic(on); });
    logarithmic->setCheckable(true);
    logarithmic->setChecked(true);
    addAction(logarithmic);
    addAction(makeAction(this, "Fit the axes (Home)", "fit", {}, [this] { canvas_->fit(); }));
    for (const bool denser : {false, true})
        addAction(makeAction(this, denser ? "More opaque" : "More transparent",
                             denser ? "denser" : "fainter", {}, [this, denser] {
                                 model_.apply("scale opacity", [=](TransferEdit& edit) {
                                     edit.scaleOpacity(denser ? 2 : 0.5);
                                 });
                                 canvas_->revealOpacity();
                             }));
    fitShown_ = makeAction(this, "Stretch over the values that are shown at this time", "scale", {},
                           [this, &document] {
                               if (const auto ends =
                                       extremesBelow(document.scene(), *document.coloredNode()))
                                   model_.apply("scale function", [&](TransferEdit& edit) {
                                       edit.function = edit.function.remapped(
                                           edit.function.range(),
                                           Range{(*ends)[0].value, (*ends)[1].value}.nonEmpty());
                                   });
                           });
    addAction(fitShown_);
    addAction(makeAction(this, "Reverse the colours", "reverse", {}, [this] {
        model_.apply("reverse colours", &TransferEdit::reverseColors);
    }));
}

void TransferEditor::linkToViews(Workbench& workbench) {
    QAction* seen = makeAction(this, "Show which values reach the eye", "shown", {},
                               [this](bool on) { visibility_.setEnabled(on); });
    seen->setCheckable(true);
    seen->setChecked(true);
    insertAction(actions().at(1), seen);
    connect(&visibility_, &VisibilityWatch::found, canvas_, &TransferCanvas::setVisibility);
    connect(&workbench.values, &ValueLink::pointed, this,
            [this, &workbench](const std::optional<Vec3>& point) {
                const Scene& scene = workbench.document.scene();
                std::optional<double> value;
                if (point && model_.node() && isVisible() &&
                    isReadyBelow(scene.root(), scene.time()))
                    for (const auto& [node, values] : probe(scene, *point))
                        if (node->source == model_.node()->source &&
                            node->shownField()->name == model_.node()->shownField()->name)
                            value = values.size() == 1
                                        ? values[0]
                                        : std::sqrt(std::inner_product(values.begin(), values.end(),
                                                                       values.begin(), 0.0));
                canvas_->setMark(value && std::isfinite(*value) ? value : std::nullopt);
            });
    connect(&model_, &TransferModel::changed, this, [this, &workbench] {
        const std::optional<Range> values =
            model_.node() ? canvas_->selectedValues() : std::nullopt;
        workbench.values.light(this, values ? LitValues{model_.node()->id,
                                                        {.values = *values,
                                                         .gradients = {0, infinity},
                                                         .color = fromQt(theme::accent)}}
                                            : LitValues());
    });
}

void TransferEditor::refresh() {
    setEnabled(model_.statistics() != nullptr);
    for (QAction* tool : actions())
        tool->setEnabled(model_.statistics() != nullptr);
    fitShown_->setEnabled(model_.node() && model_.node()->kind == &cellsKind());
    const auto& [function, selection] = model_.edit();
    const auto stop = std::ranges::find_if(selection, &Handle::isColor);
    const bool hasPoint = stop != selection.begin();
    hint_->setVisible(selection.empty());
    dropMaterials_->setEnabled(model_.node() && showsMaterials(*model_.node()));
    dropGradient_->setEnabled(!function.gradientOpacity.empty());
    valueGroup_->setVisible(selection.size() == 1);
    opacityGroup_->setVisible(hasPoint);
    colorGroup_->setVisible(stop != selection.end());
    if (!selection.empty())
        value_->setValue(model_.edit().valueOf(*selection.begin()));
    if (hasPoint)
        opacity_->setValue(function.opacity[selection.begin()->index].opacity);
    if (stop != selection.end())
        color_->setColor(function.colors[stop->index].color);
    low_->setValue(function.range().low);
    high_->setValue(function.range().high);
    colorSpace_->setCurrentIndex(int(function.colorSpace));
}

} // namespace lucida
