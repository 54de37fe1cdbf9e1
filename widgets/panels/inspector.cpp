#include "widgets/panels/inspector.h"

#include "core/light/panorama.h"
#include "core/scene/distance.h"
#include "core/scene/gauges.h"
#include "core/scene/scene_properties.h"
#include "core/scene/summary.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QGridLayout>
#include <QLineEdit>

namespace lucida {
namespace {

QString sectionOf(const PropertySpec& property) {
    return toQt(property.key).section('.', 0, 0).toUpper();
}

std::string aboutNode(const Node& node, const Scene& scene) {
    if (node.kind == &distanceKind())
        return "length " + formatDistance(scene.placed(node.id), scene);
    if (node.kind == &angleKind())
        return formatAngle(scene.placed(node.id));
    if (node.kind == &radiusKind())
        return formatRadius(scene.placed(node.id), scene);
    if (node.lacksData())
        return "Its data is missing, and its settings are kept.\n" + node.whyMissing;
    if (node.kind == &panoramaKind())
        return briefSummary(*node.data) +
               "\nSelect the Scene to turn it, dim it or hide its backdrop.";
    if (node.id == Scene::rootId && !scene.empty() && unitLabel(scene) == "units")
        return "No file states a unit, so lengths are labelled “units”. Cameras and lamps take "
               "them for metres.";
    return node.data ? briefSummary(*node.data) : "";
}

std::vector<std::vector<std::string>> choicesOf(const Node& node) {
    std::vector<std::vector<std::string>> all;
    for (const PropertySpec* property : node.kind->properties)
        if (property->choicesFor && node.data)
            all.push_back(property->choicesFor(node));
    return all;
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
    if (node->id != id_ || node->kind != kind_ || choicesOf(*node) != choices_)
        rebuild(*node);
    const std::size_t selected = document_.selection().size();
    about_->setText(selected > 1 ? QString("These are the settings of “%1”. A change applies to "
                                           "all %2 that are selected, unless it is of a place.")
                                       .arg(toQt(node->name), QString::number(selected))
                                 : toQt(aboutNode(*node, document_.scene())));
    about_->setVisible(!about_->text().isEmpty());
    QSet<QLabel*> used;
    for (const auto& [property, editor, label, heading] : rows_) {
        const bool applies = isOffered(*property, *node);
        label->setVisible(applies);
        editor.widget->setVisible(applies);
        if (applies) {
            label->setText(labelOf(*property, document_.scene()));
            editor.show(*node);
            used << heading;
        }
    }
    for (QLabel* heading : headings_)
        heading->setVisible(used.contains(heading));
}

void Inspector::reveal(const PropertySpec& property) {
    const auto row = std::ranges::find(rows_, &property, &Row::property);
    if (row == rows_.end())
        return;
    widget()->show();
    widget()->adjustSize();
    ensureWidgetVisible(row->editor.widget);
    QWidget* field = row->editor.widget->findChild<QLineEdit*>();
    (field ? field : row->editor.widget)->setFocus(Qt::TabFocusReason);
}

void Inspector::rebuild(const Node& node) {
    id_ = node.id;
    kind_ = node.kind;
    choices_ = choicesOf(node);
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
        if (!property->inInspector)
            continue;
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
    label->addAction(
        makeAction(label, "Offer in the current step", "present", {}, [this, &property] {
            Q_EMIT offered({id_, &property});
        }));
    const int row = grid_->rowCount();
    grid_->addWidget(label, row, 0, Qt::AlignTop);
    // Beside a label, a list's buttons would leave its sliders too short to drag.
    if (property.type == PropertyType::Numbers)
        grid_->addWidget(editor.widget, row + 1, 0, 1, 2);
    else
        grid_->addWidget(editor.widget, row, 1);
    rows_.push_back({&property, editor, label, headings_.back()});
}

} // namespace lucida
