#include "app/window/cad_menu.h"

#include "app/window/menu_builder.h"
#include "core/cad/cad_properties.h"
#include "core/scene/explosion.h"

#include <QMenuBar>

namespace lucida {
namespace {

namespace property = cad_property;

/// The first of the nodes at or below `top` that has the property, or null.
const Node* firstWith(const Node& top, const PropertySpec& property) {
    if (top.data && top.kind->find(property.key))
        return &top;
    for (const NodePtr& child : top.children)
        if (const Node* found = firstWith(*child, property))
            return found;
    return nullptr;
}

/// Its choices are for the whole scene, since a click on a face also selects its part. The
/// inspector sets them for one part.
class CadMenu : public MenuBuilder {
public:
    using MenuBuilder::MenuBuilder;

    void addTo(QMenu& menu) {
        const Setting noField{&property::field, Node::noField};
        const Setting shaded{&property::style, "shaded"};
        addLook(menu, "&Shaded", {shaded, noField});
        addLook(menu, "&Hidden Line", {{&property::style, "hidden-line"}, noField});
        addLook(menu, "&Wireframe", {{&property::style, "wireframe"}, noField});
        tools_.addAction(addLook(menu, "&Zebra Stripes", {{&property::style, "zebra"}, noField},
                                 "zebra", Qt::Key_Z));
        addLook(menu, "&Gaussian Curvature", {shaded, {&property::field, "gaussian-curvature"}});
        addLook(menu, "&Mean Curvature", {shaded, {&property::field, "mean-curvature"}});
        addLook(menu, "Tessellation &Density", {{&property::style, "density"}, noField});
        menu.addSeparator();
        addToggle(menu, "&Edges", property::edges, true, false);
        addToggle(menu, "&Isoparametric Lines", property::isolines, 4.0, 0.0);
        addToggle(menu, "&Control Nets", property::controlNets, true, false);
        QAction* explode = addToggle(menu, "E&xploded View", assembly_property::explode, 1.0, 0.0,
                                     "explode", Qt::Key_X);
        QObject::connect(explode, &QAction::triggered, explode, [window = &window_] {
            window->workArea().views().activeView().frame(window->document().scene().bounds());
        });
        tools_.addAction(explode);
        menu.addSeparator();
        addGauge(menu, "Measure an &Angle", "angle", Qt::Key_A, Gauging::Angle);
        addGauge(menu, "Measure a &Radius", "radius", Qt::Key_D, Gauging::Radius);
        tools_.addSeparator();
    }

private:
    struct Setting {
        const PropertySpec* property;
        PropertyValue value;
    };

    /// It is ticked while the scene has all that is `on`.
    QAction* addTick(QMenu& menu, const QString& text, const std::vector<Setting>& on,
                     const std::vector<Setting>& off, const QString& icon,
                     const QKeySequence& keys) {
        Document& document = window_.document();
        const std::string label = "change " + QString(text).remove('&').toLower().toStdString();
        QAction* action = add(menu, text, icon, keys, [=, &document](bool ticked) {
            document.edit(label, [&](Scene& scene) {
                for (const auto& [key, value] : ticked ? on : off)
                    scene.setEverywhere(*key, value);
            });
        });
        action->setCheckable(true);
        const auto show = [=, &document] {
            const Node* node = firstWith(document.scene().root(), *on[0].property);
            const auto holds = [&](const Setting& setting) {
                return node->value(*setting.property) == setting.value;
            };
            action->setEnabled(node != nullptr);
            action->setChecked(node &&
                               (on.size() > 1 ? std::ranges::all_of(on, holds) : !holds(off[0])));
        };
        follow(show);
        QObject::connect(action, &QAction::triggered, action, show);
        return action;
    }

    QAction* addLook(QMenu& menu, const QString& text, const std::vector<Setting>& settings,
                     const QString& icon = {}, const QKeySequence& keys = {}) {
        return addTick(menu, text, settings,
                       {{&property::style, "shaded"}, {&property::field, Node::noField}}, icon,
                       keys);
    }

    QAction* addToggle(QMenu& menu, const QString& text, const PropertySpec& key,
                       const PropertyValue& on, const PropertyValue& off, const QString& icon = {},
                       const QKeySequence& keys = {}) {
        return addTick(menu, text, {{&key, on}}, {{&key, off}}, icon, keys);
    }

    void addGauge(QMenu& menu, const QString& text, const QString& icon, Qt::Key key,
                  Gauging gauging) {
        Pointer& pointer = window_.shell().workbench.pointer;
        QAction* action = add(menu, text, icon, key, [=, &pointer](bool on) {
            pointer.setGauging(on ? gauging : Gauging::None);
        });
        action->setCheckable(true);
        QObject::connect(&pointer, &Pointer::gaugingChanged, action,
                         [=, &pointer] { action->setChecked(pointer.gauging() == gauging); });
        follow([action, &document = window_.document()] {
            action->setEnabled(firstWith(document.scene().root(), property::style) != nullptr);
        });
        tools_.addAction(action);
    }
};

} // namespace

void addCadMenu(MainWindow& window, QToolBar& tools) {
    CadMenu(window, tools).addTo(*window.menuBar()->addMenu("&CAD"));
}

} // namespace lucida
