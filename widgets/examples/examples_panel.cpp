#include "widgets/examples/examples_panel.h"

#include "core/volume/examples/last_classifiers.h"
#include "core/volume/volume_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/examples/scatter_matrix.h"
#include "widgets/panels/property_rows.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QGridLayout>

namespace lucida {

namespace property = examples_property;

ExamplesPanel::ExamplesPanel(Workbench& workbench)
    : workbench_(workbench), controls_(new QWidget),
      features_(new PropertyRows(workbench.document, {&property::byValue, &property::byGradient,
                                                      &property::bySecondDerivative,
                                                      &property::byPosition, &property::byDepth})),
      settings_(new PropertyRows(
          workbench.document, {&property::expression, &property::sharpness, &property::applied})),
      other_(new QComboBox), matrix_(new ScatterMatrix),
      subscription_(workbench.document.observe([this] { refresh(); })) {
    setRole(this, "panel");
    setAttribute(Qt::WA_StyledBackground);
    makeTools();
    controls_->setLayout(makeControls());
    controls_->setFixedWidth(430);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 0, 4, 0);
    row->addWidget(controls_);
    row->addWidget(matrix_, 1);
    // A dock that shares this one's place must not have to be as large.
    row->setSizeConstraint(QLayout::SetNoConstraint);
    setMinimumSize(260, 130);

    connect(other_, &QComboBox::activated, this, [this](int index) {
        if (const NodePtr node = subject())
            workbench_.document.set(node->id, property::otherVolume,
                                    index > 0 ? other_->itemText(index).toStdString() : "");
    });
    connect(matrix_, &ScatterMatrix::removalRequested, this, &ExamplesPanel::remove);
    connect(&workbench.values, &ValueLink::drawn, this, &ExamplesPanel::showClassifier);
    refresh();
}

void ExamplesPanel::makeTools() {
    Pointer& pointer = workbench_.pointer;
    for (const Stroking stroking : {Stroking::Keep, Stroking::Hide}) {
        const bool keeps = stroking == Stroking::Keep;
        QAction* tool = makeAction(
            this, keeps ? "&Keep by Example" : "&Hide by Example", keeps ? "keep" : "drop",
            keeps ? QKeySequence(Qt::Key_B) : QKeySequence(Qt::SHIFT | Qt::Key_B),
            [&pointer, stroking](bool on) { pointer.setStroking(on ? stroking : Stroking::None); });
        tool->setIconText(keeps ? "Keep" : "Hide");
        tool->setCheckable(true);
        connect(&pointer, &Pointer::strokingChanged, tool,
                [=, &pointer] { tool->setChecked(pointer.stroking() == stroking); });
        tools_ << tool;
    }
    clear_ = makeAction(this, "Clear", "delete", {}, [this] {
        workbench_.document.edit("clear examples", [&](Scene& scene) {
            scene.set(subject()->id, property::list, std::vector<double>());
        });
    });
    clear_->setToolTip("Remove all examples");
}

QLayout* ExamplesPanel::makeControls() {
    auto* buttons = new QHBoxLayout;
    for (QAction* tool : tools_ + QList<QAction*>{clear_}) {
        QToolButton* button = makeButton(tool);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        buttons->addWidget(button);
    }
    buttons->addStretch();
    other_->setObjectName(toQt(property::otherVolume.key));
    other_->setToolTip(
        plainTip(toQt(property::otherVolume.help + "\n" + property::otherVolume.key)));
    other_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    settings_->prepend(makeLabel(toQt(property::otherVolume.label)), other_);
    auto* grid = new QGridLayout;
    grid->setContentsMargins(0, 0, 0, 4);
    grid->setHorizontalSpacing(18);
    grid->addLayout(buttons, 0, 0, 1, 2);
    grid->addWidget(makeLabel("COMPARE VOXELS BY", "heading"), 1, 0, 1, 2);
    grid->addWidget(features_, 2, 0, Qt::AlignTop);
    grid->addWidget(settings_, 2, 1, Qt::AlignTop);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(3, 1);
    return grid;
}

NodePtr ExamplesPanel::subject() const {
    const NodePtr node = workbench_.document.coloredNode();
    return node && takesExamples(*node) ? node : nullptr;
}

void ExamplesPanel::refresh() {
    const NodePtr node = subject();
    controls_->setVisible(node != nullptr);
    for (QAction* tool : tools_)
        tool->setEnabled(node != nullptr);
    showClassifier();
    if (!node) {
        if (workbench_.pointer.givesExamples())
            workbench_.pointer.setStroking(Stroking::None);
        return;
    }
    clear_->setEnabled(!node->get(property::list).empty());
    features_->follow(*node);
    settings_->follow(*node);
    listOtherVolumes(*node);
}

void ExamplesPanel::listOtherVolumes(const Node& node) {
    QStringList names{"none"};
    forEachBelow(workbench_.document.scene().root(), [&](const Node& other) {
        if (other.kind == &volumeKind() && other.data && other.id != node.id)
            names << toQt(other.name);
    });
    const QString chosen = toQt(node.get(property::otherVolume));
    if (!chosen.isEmpty() && !names.contains(chosen))
        names << chosen;
    other_->clear();
    other_->addItems(names);
    other_->setCurrentIndex(int(std::max<qsizetype>(names.lastIndexOf(chosen), 0)));
    other_->setEnabled(names.size() > 1);
}

void ExamplesPanel::showClassifier() {
    const NodePtr node = subject();
    const bool any = node && !node->get(property::list).empty();
    matrix_->setClassifier(
        any ? lastClassifierOf(*node) : nullptr,
        !node ? "Examples are for a volume in the composite mode."
        : any ? "The examples are plotted here while they are applied, and their volume is shown."
              : "Choose Keep or Hide, and click or brush on the picture or a "
                "slice.\nWith Ctrl, a click does the opposite.\n\nIf skin and "
                "what is under it are alike, also compare by depth.");
}

void ExamplesPanel::remove(std::size_t example) {
    const NodePtr node = subject();
    std::vector<Example> all = node ? examplesOf(*node) : std::vector<Example>();
    if (example >= all.size())
        return;
    all.erase(all.begin() + std::ptrdiff_t(example));
    workbench_.document.edit("remove example", [&](Scene& scene) {
        scene.edit(node->id, [&](Node& own) { setExamples(own, all); });
    });
}

} // namespace lucida
