#include "widgets/materials/material_list.h"

#include "core/base/ticks.h"
#include "widgets/common/color_button.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/number_field.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QSlider>

#include <cmath>

namespace lucida {
namespace {

constexpr int positions = 100;
/// The slider gives faint materials more of its length.
constexpr double sliderPower = 3;

} // namespace

MaterialList::MaterialList(TransferModel& model, MaterialCanvas& canvas)
    : model_(model), canvas_(canvas), list_(new QListWidget), fields_(new QWidget),
      color_(new ColorButton), slider_(new QSlider(Qt::Horizontal)),
      opacity_(new NumberField({0, 1})) {
    setFixedWidth(214);
    list_->setObjectName("materials");
    list_->setToolTip("Tick a material to show it, and double-click to rename it");
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setMinimumHeight(40);
    slider_->setRange(0, positions);
    opacity_->setObjectName("material opacity");
    opacity_->setFixedWidth(68);
    color_->setAccessibleName("Colour");
    for (QWidget* widget : std::initializer_list<QWidget*>{slider_, opacity_}) {
        widget->setAccessibleName("Opacity");
        widget->setToolTip("The opacity of a layer one unit distance thick");
    }
    auto* row = new QHBoxLayout(fields_);
    row->setContentsMargins(0, 0, 0, 0);
    for (QWidget* widget : std::initializer_list<QWidget*>{color_, slider_, opacity_})
        row->addWidget(widget);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 4, 6);
    column->addWidget(makeLabel("Your materials", "hint"));
    column->addWidget(list_, 1);
    column->addWidget(fields_);

    connect(list_, &QListWidget::currentRowChanged, this, [this](int index) {
        canvas_.select(index < 0 ? std::nullopt : std::optional<std::size_t>(index));
    });
    connect(list_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        model_.apply("change material", [&](TransferEdit& edit) {
            Region& region = edit.function.regions.at(std::size_t(list_->row(item)));
            region.name = item->text().toStdString();
            region.visible = item->checkState() == Qt::Checked;
        });
    });
    connectFields();
    connect(&model, &TransferModel::changed, this, &MaterialList::refresh);
    connect(&canvas, &MaterialCanvas::selectionChanged, this, &MaterialList::refresh);
    refresh();
}

void MaterialList::connectFields() {
    const auto setOpacity = [this](double opacity) {
        if (!slider_->isSliderDown())
            model_.beginGesture();
        changeSelected("set opacity", [=](Region& region) { region.opacity = opacity; });
    };
    connect(opacity_, &NumberField::entered, this, setOpacity);
    connect(slider_, &QSlider::sliderPressed, &model_, &TransferModel::beginGesture);
    connect(slider_, &QSlider::valueChanged, this, [=](int position) {
        const double opacity = std::pow(double(position) / positions, sliderPower);
        setOpacity(position > 0 ? roundedTo(opacity, opacity / 10) : 0);
    });
    connect(color_, &ColorButton::pickingBegan, &model_, &TransferModel::beginGesture);
    for (const auto signal : {&ColorButton::picked, &ColorButton::pickingCancelled})
        connect(color_, signal, this, [this](const Vec3& color) {
            changeSelected("set colour", [&](Region& region) { region.color = color; });
        });
}

void MaterialList::changeSelected(const std::string& label,
                                  const std::function<void(Region&)>& change) {
    if (const std::optional<std::size_t> index = canvas_.selected())
        model_.applyInGesture(
            label, [&](TransferEdit& edit) { change(edit.function.regions.at(*index)); });
}

void MaterialList::refresh() {
    const std::vector<Region>& regions = model_.edit().function.regions;
    const QSignalBlocker quiet(list_);
    while (list_->count() > std::ssize(regions))
        delete list_->item(list_->count() - 1);
    for (int i = 0; i < std::ssize(regions); ++i) {
        QListWidgetItem* item = i < list_->count() ? list_->item(i) : new QListWidgetItem(list_);
        item->setFlags(item->flags() | Qt::ItemIsEditable | Qt::ItemIsUserCheckable);
        item->setText(toQt(regions[i].name));
        item->setCheckState(regions[i].visible ? Qt::Checked : Qt::Unchecked);
        item->setData(Qt::DecorationRole, toQt(regions[i].color));
    }
    const std::optional<std::size_t> index = canvas_.selected();
    list_->setCurrentRow(index ? int(*index) : -1);
    fields_->setVisible(index.has_value());
    if (!index)
        return;
    color_->setColor(regions[*index].color);
    opacity_->setValue(regions[*index].opacity);
    if (const QSignalBlocker still(slider_); !slider_->isSliderDown())
        slider_->setValue(
            int(std::lround(positions * std::pow(regions[*index].opacity, 1 / sliderPower))));
}

} // namespace lucida
