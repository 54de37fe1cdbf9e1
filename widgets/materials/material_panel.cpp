#include "widgets/materials/material_panel.h"

#include "core/volume/volume_properties.h"
#include "core/volume/volume_sight.h"
#include "widgets/common/controls.h"
#include "widgets/common/task_bar.h"
#include "widgets/materials/gradient_curve.h"
#include "widgets/materials/material_list.h"
#include "widgets/transfer/preset_gallery.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QPainter>
#include <QStyleOption>

namespace lucida {

MaterialPanel::MaterialPanel(Workbench& workbench, TaskBar& tasks)
    : workbench_(workbench), tasks_(tasks), model_(workbench.document),
      canvas_(new MaterialCanvas(model_)), curve_(new GradientCurve(model_)),
      suggestions_(new PresetGallery(workbench, {})), side_(new QWidget),
      subscription_(workbench.document.observe([this] { survey(); })) {
    setRole(this, "panel");
    setAttribute(Qt::WA_StyledBackground);
    suggestions_->setObjectName("suggestions");
    suggestions_->setFixedWidth(suggestions_->sizeHint().width());
    auto* offers = new QVBoxLayout;
    offers->addWidget(makeLabel("Suggested by the boundaries", "hint"));
    offers->addWidget(suggestions_, 1);
    auto* rest = new QHBoxLayout(side_);
    rest->setContentsMargins(0, 0, 0, 0);
    rest->addWidget(curve_);
    rest->addWidget(new MaterialList(model_, *canvas_));
    rest->addLayout(offers);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(0);
    row->addWidget(canvas_, 1);
    row->addWidget(side_);
    // A dock that shares this one's place must not have to be as wide.
    row->setSizeConstraint(QLayout::SetNoConstraint);
    setMinimumSize(260, 130);
    addTools();
    connect(canvas_, &MaterialCanvas::selectionChanged, this, &MaterialPanel::lightSelection);
    connect(&model_, &TransferModel::changed, this, &MaterialPanel::lightSelection);
    connect(&workbench.values, &ValueLink::pointed, this, &MaterialPanel::markPoint);
}

void MaterialPanel::addTools() {
    auto* shapes = new QActionGroup(this);
    const std::array tips{"Draw a box, for the inside of a material (with Shift, over another)",
                          "Draw a triangle, for a boundary (with Shift, over another)",
                          "Paint with a brush (Esc starts a new material)"};
    for (std::size_t i = 0; i < tips.size(); ++i) {
        QAction* tool =
            shapes->addAction(makeAction(this, tips[i], Region::shapeNames[i], {},
                                         [this, i] { canvas_->setShape(Region::Shape(i)); }));
        tool->setObjectName(Region::shapeNames[i]);
        tool->setCheckable(true);
        tool->setChecked(i == 0);
        addAction(tool);
    }
    QAction* remove = makeAction(this, "Delete the material (Delete, or right-click it)", "delete",
                                 {}, [this] { canvas_->removeSelected(); });
    const auto enable = [=, this] { remove->setEnabled(canvas_->selected().has_value()); };
    connect(canvas_, &MaterialCanvas::selectionChanged, remove, enable);
    connect(&model_, &TransferModel::changed, remove, enable);
    enable();
    addAction(remove);
}

NodePtr MaterialPanel::subject() const {
    const NodePtr node = workbench_.document.coloredNode();
    return node && takesExamples(*node) && node->valueKind() == ValueKind::Continuous ? node
                                                                                      : nullptr;
}

bool MaterialPanel::isInSight() const {
    return isVisible() && !visibleRegion().isEmpty();
}

// A dock that comes out from behind a tab is told so in no other way.
void MaterialPanel::paintEvent(QPaintEvent* /*event*/) {
    QMetaObject::invokeMethod(this, &MaterialPanel::survey, Qt::QueuedConnection);
}

void MaterialPanel::survey() {
    const NodePtr node = subject();
    const double time = workbench_.document.scene().time();
    const Identity voxels{
        node ? static_cast<const Volume&>(*node->data).step(node->fieldIndex(), time).scalar
             : nullptr};
    if (surveyed_ == voxels || (node && (!isInSight() || !running_.expired())))
        return;
    surveyed_ = voxels;
    // That of another time step stays until the new one is there, or playing would flicker.
    const Identity data{node ? node->data : nullptr};
    if (std::exchange(surveyedData_, data) != data || !node)
        show(nullptr);
    if (!node)
        return;
    const auto token = std::make_shared<int>();
    running_ = token;
    tasks_.run("Finding boundaries", [this, token, node, time, voxels](const Progress& progress) {
        return [this, voxels,
                found = std::make_shared<BoundarySurvey>(static_cast<const Volume&>(*node->data),
                                                         node->fieldIndex(), time, progress)] {
            running_.reset();
            if (surveyed_ == voxels)
                show(found.get());
            survey();
        };
    });
}

void MaterialPanel::show(const BoundarySurvey* found) {
    canvas_->setSurvey(found,
                       "Materials are for a volume of continuous values, in the composite mode.");
    side_->setVisible(found != nullptr);
    curve_->setSteepest(found ? found->steepest : 1);
    suggestions_->setUserPresets(found ? found->suggestions(model_.edit().function)
                                       : std::vector<Preset>());
}

void MaterialPanel::lightSelection() {
    const std::optional<std::size_t> index = canvas_->selected();
    workbench_.values.light(
        this, index && model_.node()
                  ? LitValues{model_.node()->id, model_.edit().function.regions[*index]}
                  : LitValues());
}

void MaterialPanel::markPoint(const std::optional<Vec3>& point) {
    const NodePtr node = point && isInSight() ? subject() : nullptr;
    canvas_->setMark(node ? valueAndGradientAt(workbench_.document.scene(), node->id, *point)
                          : std::nullopt);
}

} // namespace lucida
