#include "widgets/panels/inspector.h"

#include "core/scene/distance.h"
#include "core/scene/scene_properties.h"
#include "core/scene/summary.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QGridLayout>

namespace lucida {
namespace {

QString sectionOf(const PropertySpec& property) {
    return toQt(property.key).section('.', 0, 0).toUpper();
}

std::string aboutNode(const Node& node, const Scene& scene) {
    for (const PlacedNode& placed : scene.nodes())
        if (placed.node->id == node.id && node.kind == &distanceKind())
            return "length " + formatDistance(placed, scene);
    if (node.lacksData())
        return "Its data is missing, and its settings are kept.\n" + node.whyMissing;
    return node.data ? briefSummary(*node.data) : "";
}

/// Units that are short enough to stand in a label. The tooltip gives any other.
QString labelOf(const PropertySpec& property, const Scene& scene) {
    const std::string unit = property.unit == sceneUnits  ? unitLabel(scene)
                             : property.unit == "degrees" ? "°"
                             : property.unit == "voxels" || property.unit == "MiB" ? property.unit
                                                                                   : "";
    return toQt(property.label + (unit.empty() || unit == "units" ? "" : " (" + unit + ")"));
}

} // namespace

Inspector::Inspector(Document& document)
    : document_(document), subscription_(document.observe([this] { refresh(); })) {
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(280);
    refresh();
}

void Inspector::refresh() {
    const NodePtr node = document_.selected();
    if (node->id != id_ || node->kind != kind_ || node->data != data_.lock())
        rebuild(*node);
    about_->setText(toQt(aboutNode(*node, document_.scene())));
    about_->setVisible(!about_->text().isEmpty());
    for (QLabel* heading : headings_)
        heading->setVisible(!node->lacksData());
    for (const auto& [property, editor, label] : rows_) {
        const bool applies = (node->data || !node->kind->holdsData) &&
                             (!property->appliesTo || property->appliesTo(*node));
        label->setVisible(applies);
        editor.widget->setVisible(applies);
        if (applies) {
            label->setText(labelOf(*property, document_.scene()));
            editor.show(*node);
        }
    }
}

void Inspector::rebuild(const Node& node) {
    id_ = node.id;
    kind_ = node.kind;
    data_ = node.data;
    rows_.clear();
    headings_.clear();
    // One of its editors may be what caused this, so it must outlive the current event.
    if (QWidget* old = takeWidget())
        old->deleteLater();

    auto* page = new QWidget;
    setRole(page, "panel");
    // Not a QFormLayout: in Qt 6.4 that writes past its memory once rows are hidden.
    grid_ = new QGridLayout(page);
    grid_->setContentsMargins(10, 0, 10, 10);
    grid_->setVerticalSpacing(5);
    grid_->setColumnStretch(1, 1);
    about_ = makeLabel({}, "hint");
    about_->setWordWrap(true);
    about_->setMinimumWidth(1);
    grid_->addWidget(about_, 0, 0, 1, 2);
    QString section;
    for (const PropertySpec* property : node.kind->properties) {
        if (std::exchange(section, sectionOf(*property)) != sectionOf(*property))
            grid_->addWidget(headings_.emplace_back(makeLabel(section, "heading")),
                             grid_->rowCount(), 0, 1, 2);
        addRow(node, *property);
    }
    grid_->setRowStretch(grid_->rowCount(), 1);
    setWidget(page);
}

void Inspector::addRow(const Node& node, const PropertySpec& property) {
    const PropertyEditor editor = makePropertyEditor(document_, node, property);
    if (!editor.widget)
        return;
    QLabel* label = makeLabel({});
    label->setMinimumHeight(24);
    const QString tip = plainTip(toQt(property.help + "\n" + property.key));
    label->setToolTip(tip);
    editor.widget->setToolTip(tip);
    editor.widget->setObjectName(toQt(property.key));
    editor.widget->setAccessibleName(toQt(property.label));
    label->setContextMenuPolicy(Qt::ActionsContextMenu);
    label->addAction(makeAction(label, "Reset to default", "undo", {}, [this, &property] {
        document_.set(id_, property, document_.selected()->defaultValue(property));
    }));
    const int row = grid_->rowCount();
    grid_->addWidget(label, row, 0);
    grid_->addWidget(editor.widget, row, 1);
    rows_.push_back({&property, editor, label});
}

} // namespace lucida
