#include "widgets/panels/property_editor.h"

#include "core/base/ticks.h"
#include "widgets/common/color_button.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/number_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QSlider>

#include <cmath>

namespace lucida {
namespace {

struct Binding {
    Document* document;
    NodeId node;
    const PropertySpec* property;
    std::shared_ptr<Document::Gesture> gesture = std::make_shared<Document::Gesture>();

    NodePtr current() const { return document->scene().find(node); }
    void beginGesture() const { *gesture = document->beginGesture(); }
    void set(const PropertyValue& value, bool inGesture = false) const {
        document->set(node, *property, value, inGesture ? *gesture : Document::noGesture);
    }
};

QHBoxLayout* makeRow() {
    auto* row = new QHBoxLayout(new QWidget);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(4);
    return row;
}

PropertyEditor flagEditor(const Binding& binding) {
    auto* box = new QCheckBox;
    box->setMinimumHeight(24);
    QObject::connect(box, &QCheckBox::clicked, box, [binding](bool on) { binding.set(on); });
    return {box, [=](const Node& node) {
                box->setChecked(std::get<bool>(node.value(*binding.property)));
            }};
}

PropertyEditor choiceEditor(const Binding& binding, const Node& node) {
    const PropertySpec& property = *binding.property;
    const auto choices =
        property.choicesFor && node.data ? property.choicesFor(node) : property.choices;
    auto* box = new QComboBox;
    ignoreWheelUnlessFocused(box);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const std::string& choice : choices)
        box->addItem(toQt(choice));
    QObject::connect(box, &QComboBox::activated, box,
                     [=](int index) { binding.set(choices[index]); });
    return {box, [=](const Node& shown) {
                box->setCurrentText(toQt(std::get<std::string>(shown.value(*binding.property))));
            }};
}

/// Maps between a slider's positions and a property's values.
struct SliderScale {
    static constexpr int positions = 1000;

    SliderScale(const PropertySpec& property, const Node& node)
        : range(property.sliderFor ? property.sliderFor(node) : property.range),
          logarithmic(property.logarithmic) {}

    double valueAt(int position) const {
        const double fraction = double(position) / positions;
        if (!logarithmic)
            return range.clamp(roundedTo(range.at(fraction), range.nonEmpty().width() / 100));
        const double value = range.low * std::pow(range.high / range.low, fraction);
        return range.clamp(roundedTo(value, value / 10));
    }

    int positionOf(double value) const {
        value = range.clamp(value);
        const double fraction = logarithmic
                                    ? std::log(value / range.low) / std::log(range.high / range.low)
                                    : range.fractionOf(value);
        return int(std::lround(fraction * positions));
    }

    Range range;
    bool logarithmic;
};

PropertyEditor numberEditor(const Binding& binding) {
    const PropertySpec& property = *binding.property;
    QHBoxLayout* row = makeRow();
    QSlider* slider = nullptr;
    if (property.sliderFor || std::isfinite(property.range.width())) {
        slider = new QSlider(Qt::Horizontal);
        slider->setRange(0, SliderScale::positions);
        slider->setSingleStep(SliderScale::positions / 50);
        slider->setPageStep(SliderScale::positions / 10);
        ignoreWheelUnlessFocused(slider);
        QObject::connect(slider, &QSlider::sliderPressed, slider,
                         [binding] { binding.beginGesture(); });
        QObject::connect(slider, &QSlider::valueChanged, slider, [binding, slider](int position) {
            const double value =
                SliderScale(*binding.property, *binding.current()).valueAt(position);
            binding.set(binding.property->range.clamp(value), slider->isSliderDown());
        });
        row->addWidget(slider, 1);
    }
    auto* field = new NumberField(property.range);
    QObject::connect(field, &NumberField::entered, field,
                     [binding](double value) { binding.set(value); });
    row->addWidget(field);
    return {row->parentWidget(), [=](const Node& node) {
                const double value = std::get<double>(node.value(*binding.property));
                field->setValue(value);
                if (slider && !slider->isSliderDown()) {
                    const QSignalBlocker quiet(slider);
                    slider->setValue(SliderScale(*binding.property, node).positionOf(value));
                }
            }};
}

PropertyEditor vectorEditor(const Binding& binding) {
    QHBoxLayout* row = makeRow();
    std::array<NumberField*, 3> fields{};
    for (int axis = 0; axis < 3; ++axis) {
        fields[axis] = new NumberField(binding.property->range);
        fields[axis]->setAccessibleName(QChar('X' + axis));
        row->addWidget(fields[axis]);
        QObject::connect(fields[axis], &NumberField::entered, fields[axis], [=](double value) {
            Vec3 vector = std::get<Vec3>(binding.current()->value(*binding.property));
            vector[axis] = value;
            binding.set(vector);
        });
    }
    return {row->parentWidget(), [=](const Node& node) {
                for (int axis = 0; axis < 3; ++axis)
                    fields[axis]->setValue(std::get<Vec3>(node.value(*binding.property))[axis]);
            }};
}

PropertyEditor colorEditor(const Binding& binding) {
    auto* button = new ColorButton;
    QObject::connect(button, &ColorButton::pickingBegan, button,
                     [binding] { binding.beginGesture(); });
    for (const auto signal : {&ColorButton::picked, &ColorButton::pickingCancelled})
        QObject::connect(button, signal, button,
                         [binding](const Vec3& color) { binding.set(color, true); });
    return {button, [=](const Node& node) {
                button->setColor(std::get<Vec3>(node.value(*binding.property)));
            }};
}

} // namespace

PropertyEditor makePropertyEditor(Document& document, const Node& node,
                                  const PropertySpec& property) {
    const Binding binding{&document, node.id, &property};
    switch (property.type) {
    case PropertyType::Flag:
        return flagEditor(binding);
    case PropertyType::Number:
        return numberEditor(binding);
    case PropertyType::Choice:
        return choiceEditor(binding, node);
    case PropertyType::Vector:
        return vectorEditor(binding);
    case PropertyType::Color:
        return colorEditor(binding);
    case PropertyType::Transfer:
        break;
    }
    return {};
}

} // namespace lucida
