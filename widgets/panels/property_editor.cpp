#include "widgets/panels/property_editor.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "core/optics/camera_node.h"
#include "widgets/common/color_button.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/number_field.h"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QSlider>

#include <algorithm>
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
        if (!current()) // A field that is being typed in commits as its node goes.
            return;
        const Document::Gesture step = inGesture ? *gesture : Document::noGesture;
        const std::vector<NodeId> selection = document->selection();
        // Places, and choices that depend on the data, are each node's own.
        if (selection.size() < 2 || selection.back() != node ||
            property->type == PropertyType::Vector || property->choicesFor) {
            document->set(node, *property, value, step);
            return;
        }
        document->edit(
            "change " + lowerCase(property->label),
            [&](Scene& scene) {
                for (const NodeId id : selection)
                    if (scene.find(id)->kind->find(property->key))
                        scene.set(id, *property, value);
            },
            step);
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

PropertyEditor textEditor(const Binding& binding) {
    auto* field = new QLineEdit;
    field->setMaxLength(maxCodeBytes / 4);
    QObject::connect(field, &QLineEdit::editingFinished, field, [=] {
        if (field->isModified())
            binding.set(field->text().trimmed().toStdString());
        field->setModified(false);
    });
    return {field, [=](const Node& node) {
                if (!field->isModified())
                    field->setText(toQt(std::get<std::string>(node.value(*binding.property))));
            }};
}

PropertyEditor choiceEditor(const Binding& binding, const Node& node) {
    const PropertySpec& property = *binding.property;
    const auto choices =
        property.choicesFor && node.data ? property.choicesFor(node) : property.choices;
    auto* box = new QComboBox;
    ignoreWheelUnlessFocused(box);
    // Qt 6.4 keeps a kilobyte for ever for each list whose frame has no style sheet of its own.
    box->view()->parentWidget()->setStyleSheet("* {}");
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

/// A field for one number, with a slider if the property has a range for one.
struct NumberRow {
    NumberRow(const Binding& binding, const std::function<void(double, bool inGesture)>& set)
        : layout(makeRow()), field(new NumberField(binding.property->range)),
          property(binding.property) {
        if (property == &camera_property::shutter || property == &camera_property::compensation)
            field->showFractions();
        if (property->sliderFor || std::isfinite(property->range.width())) {
            slider = new QSlider(Qt::Horizontal);
            slider->setRange(0, SliderScale::positions);
            slider->setSingleStep(SliderScale::positions / 50);
            slider->setPageStep(SliderScale::positions / 10);
            ignoreWheelUnlessFocused(slider);
            QObject::connect(slider, &QSlider::sliderPressed, slider,
                             [binding] { binding.beginGesture(); });
            QObject::connect(slider, &QSlider::valueChanged, slider,
                             [set, row = *this](int position) {
                                 set(row.property->range.clamp((*row.scale)->valueAt(position)),
                                     row.slider->isSliderDown());
                             });
            layout->addWidget(slider, 1);
        }
        QObject::connect(field, &NumberField::entered, field,
                         [set](double value) { set(value, false); });
        layout->addWidget(field);
    }

    void show(const Node& node, double value) const {
        field->setValue(value);
        if (slider && !slider->isSliderDown()) {
            const QSignalBlocker quiet(slider);
            slider->setValue(scale->emplace(*property, node).positionOf(value));
        }
    }

    QHBoxLayout* layout;
    NumberField* field;
    const PropertySpec* property;
    QSlider* slider = nullptr;
    /// It may depend on the value, so it stays as it is during a drag.
    std::shared_ptr<std::optional<SliderScale>> scale =
        std::make_shared<std::optional<SliderScale>>();
};

PropertyEditor numberEditor(const Binding& binding) {
    const NumberRow row(binding,
                        [binding](double value, bool inGesture) { binding.set(value, inGesture); });
    return {row.layout->parentWidget(), [=](const Node& node) {
                row.show(node, std::get<double>(node.value(*binding.property)));
            }};
}

/// In the middle of the widest gap that the others leave in the range.
double nextNumber(std::vector<double> taken, Range range) {
    std::erase_if(taken, [&](double number) { return !range.contains(number); });
    taken.insert(taken.end(), {range.low, range.high});
    std::ranges::sort(taken);
    Range widest{range.low, range.low};
    for (std::size_t i = 1; i < taken.size(); ++i)
        if (taken[i] - taken[i - 1] > 1.1 * widest.width())
            widest = {taken[i - 1], taken[i]};
    return roundedTo(widest.at(0.5), widest.nonEmpty().width() / 20);
}

PropertyEditor listEditor(const Binding& binding) {
    using Numbers = std::vector<double>;
    const auto edit = [binding](const std::function<void(Numbers&)>& change,
                                bool inGesture = false) {
        if (!binding.current())
            return;
        Numbers numbers = std::get<Numbers>(binding.current()->value(*binding.property));
        change(numbers);
        binding.set(numbers, inGesture);
    };
    auto* column = new QVBoxLayout(new QWidget);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(4);
    QToolButton* add = makeButton(makeAction(column->parentWidget(), "Add", "add", {}, [=] {
        edit([&](Numbers& numbers) {
            numbers.push_back(
                nextNumber(numbers, SliderScale(*binding.property, *binding.current()).range));
        });
    }));
    add->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    column->addWidget(add, 0, Qt::AlignLeft);

    // Rows are hidden and never deleted, as one's own button may be what removes it.
    const auto rows = std::make_shared<std::vector<NumberRow>>();
    const auto addRow = [=] {
        const int index = int(rows->size());
        const NumberRow& row = rows->emplace_back(binding, [=](double value, bool inGesture) {
            edit(
                [&](Numbers& numbers) {
                    if (index < std::ssize(numbers))
                        numbers[index] = value;
                },
                inGesture);
        });
        row.layout->addWidget(makeButton(makeAction(row.field, "Remove", "close", {}, [=] {
            edit([&](Numbers& numbers) { numbers.erase(numbers.begin() + index); });
        })));
        column->insertWidget(index, row.layout->parentWidget());
    };
    return {column->parentWidget(), [=](const Node& node) {
                const auto& numbers = std::get<Numbers>(node.value(*binding.property));
                while (rows->size() < numbers.size())
                    addRow();
                for (std::size_t i = 0; i < rows->size(); ++i) {
                    (*rows)[i].layout->parentWidget()->setVisible(i < numbers.size());
                    if (i < numbers.size())
                        (*rows)[i].show(node, numbers[i]);
                }
                add->defaultAction()->setEnabled(numbers.size() < maxListedNumbers);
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
            if (!binding.current())
                return;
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

bool isOffered(const PropertySpec& property, const Node& node) {
    return property.inInspector && property.type != PropertyType::Transfer &&
           property.type != PropertyType::Code && !node.lacksData() &&
           (!property.appliesTo || property.appliesTo(node));
}

PropertyEditor makePropertyEditor(Document& document, const Node& node,
                                  const PropertySpec& property) {
    const Binding binding{&document, node.id, &property};
    switch (property.type) {
    case PropertyType::Flag:
        return flagEditor(binding);
    case PropertyType::Number:
        return numberEditor(binding);
    case PropertyType::Numbers:
        return listEditor(binding);
    case PropertyType::Choice:
        return choiceEditor(binding, node);
    case PropertyType::Vector:
        return vectorEditor(binding);
    case PropertyType::Color:
        return colorEditor(binding);
    case PropertyType::Text:
        return textEditor(binding);
    case PropertyType::Transfer:
    case PropertyType::Code:
        break;
    }
    return {};
}

QString labelOf(const PropertySpec& property, const Scene& scene) {
    const std::string unit =
        property.unit == sceneUnits  ? unitLabel(scene)
        : property.unit == "degrees" ? "°"
        : QStringList{"voxels", "MiB", "lx", "cd", "s", "mm", "m", "K", "rpm"}.contains(
              toQt(property.unit))
            ? property.unit
            : "";
    return toQt(property.label + (unit.empty() || unit == "units" ? "" : " (" + unit + ")"));
}

} // namespace lucida
