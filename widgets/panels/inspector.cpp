#include "widgets/panels/inspector.h"

#include "core/scene/distance.h"
#include "core/scene/scene_properties.h"
#include "core/scene/summary.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QFormLayout>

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
    return toQt(property.label + (unit.empty() ? "" : " (" + unit + ")"));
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
    form_->setRowVisible(about_, !about_->text().isEmpty());
    for (const auto& [property, editor, label] : rows_) {
        const bool applies = (node->data || !node->kind->holdsData) &&
                             (!property->appliesTo || property->appliesTo(*node));
        if (applies == editor.widget->isHidden())
            form_->setRowVisible(editor.widget, applies);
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
    // One of its editors may be what caused this, so it must outlive the current event.
    if (QWidget* old = takeWidget())
        old->deleteLater();

    auto* page = new QWidget;
    setRole(page, "panel");
    form_ = new QFormLayout(page);
    form_->setContentsMargins(10, 0, 10, 10);
    form_->setVerticalSpacing(5);
    form_->setLabelAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    about_ = makeLabel({}, "hint");
    about_->setWordWrap(true);
    about_->setMinimumWidth(1);
    form_->addRow(about_);
    QString section;
    for (const PropertySpec* property : node.kind->properties) {
        if (std::exchange(section, sectionOf(*property)) != sectionOf(*property))
            form_->addRow(makeLabel(section, "heading"));
        addRow(node, *property);
    }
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
    form_->addRow(label, editor.widget);
    rows_.push_back({&property, editor, label});
}

} // namespace lucida
