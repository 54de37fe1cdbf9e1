#include "app/window/tool_menus.h"

#include "app/window/file_dialogs.h"
#include "app/window/menu_builder.h"
#include "core/light/light_node.h"
#include "core/light/lighting_properties.h"
#include "core/light/panorama.h"
#include "core/scene/clip_plane.h"
#include "core/scene/line_plot.h"
#include "core/scene/opacity_properties.h"
#include "core/volume/volume_properties.h"
#include "widgets/common/convert.h"

#include <QMenuBar>

namespace lucida {
namespace {

void setCropping(Document& document, bool on) {
    const NodeId id = document.coloredNode()->id;
    document.set(id, volume_property::crop, on);
    document.select(id);
}

/// Through the middle, along the axis that is most nearly towards the viewer.
void addClipPlane(Document& document, const Camera& camera) {
    const Vec3 back = camera.axes()[2];
    const int axis = nearestAxis(back);
    const Box bounds = document.scene().bounds();
    document.add("add clip plane", [&](Scene& scene) {
        return scene.add(makeClipPlane(bounds.empty() ? camera.target : bounds.centre(),
                                       Mat3(1)[axis] * glm::sign(back[axis]) + 0.0));
    });
}

/// Through the middle of the node that has the colours, along the axis that is most nearly across
/// the view.
void addPlotLine(Document& document, const Camera& camera) {
    const Box own = document.scene().bounds(document.coloredNode()->id);
    const Box bounds = own.empty() ? Box{camera.target - 1.0, camera.target + 1.0} : own;
    const Vec3 right = camera.axes()[0];
    const int axis = nearestAxis(right);
    const Vec3 half = Mat3(1)[axis] * glm::sign(right[axis]) * (bounds.high - bounds.low) / 2.0;
    document.add("add plot line", [&](Scene& scene) {
        return scene.add(makeLine(bounds.centre() - half, bounds.centre() + half));
    });
}

/// It opens the selected surfaces or, if there are none, all of them.
void setLens(Document& document, bool on) {
    document.edit(on ? "open the lens" : "close the lens", [&](Scene& scene) {
        for (const NodeId id : on ? document.selection() : std::vector<NodeId>())
            forEachBelow(*document.scene().find(id), [&](const Node& node) {
                if (node.kind->find(opacity_property::lens.key))
                    scene.set(node.id, opacity_property::lens, true);
            });
        if (!on || !usesLens(scene.root()))
            scene.setEverywhere(opacity_property::lens, on);
    });
}

/// Above and to the right of the scene, where the view can see it.
void addLight(Document& document, const Camera& camera, LightType type) {
    const Box bounds = document.scene().bounds();
    const Vec3 target = bounds.empty() ? camera.target : bounds.centre();
    const Vec3 position = target + camera.axes() * Vec3(0.38, 0.33, 0.3) * camera.heightAtTarget();
    document.add("add light",
                 [&](Scene& scene) { return scene.add(makeLight(type, position, target, scene)); });
}

class ToolMenus : public MenuBuilder {
public:
    using MenuBuilder::MenuBuilder;

    void addToolsMenu() {
        const Shell& shell = window_.shell();
        QMenu& menu = *window_.menuBar()->addMenu("&Tools");
        addHandlings(menu);
        menu.addSeparator();
        QAction* crop = add(menu, "&Crop Box", "crop", Qt::Key_C,
                            [shell](bool on) { setCropping(shell.document(), on); });
        crop->setCheckable(true);
        follow([=] {
            const NodePtr node = shell.document().coloredNode();
            crop->setEnabled(node && node->kind == &volumeKind());
            crop->setChecked(node && node->get(volume_property::crop));
        });
        QAction* clip = addForScene(menu, "Add Clip &Plane", "clip", Qt::Key_P, [shell] {
            addClipPlane(shell.document(), shell.area.views().activeView().camera());
        });
        clip->setWhatsThis("Cuts the scene open, to show a section");
        Pointer& pointer = shell.workbench.pointer;
        QAction* measure = addForScene(menu, "&Measure a Distance", "distance", Qt::Key_M,
                                       [&pointer](bool on) { pointer.setMeasuring(on); });
        measure->setCheckable(true);
        QObject::connect(&pointer, &Pointer::measuringChanged, measure, &QAction::setChecked);
        QAction* plot = add(menu, "Plot Along a L&ine", "line", {}, [shell] {
            addPlotLine(shell.document(), shell.area.views().activeView().camera());
        });
        follow([=] { plot->setEnabled(shell.document().coloredNode() != nullptr); });
        tools_.addSeparator();
        tools_.addActions({crop, clip, measure, plot});

        menu.addSeparator();
        QAction* lens = add(menu, "See-through &Lens", "lens", Qt::Key_L,
                            [shell](bool on) { setLens(shell.document(), on); });
        lens->setCheckable(true);
        follow([=] {
            const Node& root = shell.document().scene().root();
            lens->setEnabled(anyBelow(root, [](const Node& node) {
                return node.kind->find(opacity_property::lens.key) != nullptr;
            }));
            lens->setChecked(usesLens(root));
        });
        tools_.addActions({lens, addForScene(menu, "Opacity &Snippet", "code", {},
                                             [shell] { shell.area.showSnippetPanel(); })});
    }

    void addLightMenu() {
        const Shell& shell = window_.shell();
        QMenu& menu = *window_.menuBar()->addMenu("&Light");
        for (const std::string& kind : lighting_property::environment.choices) {
            QAction* choice =
                add(menu, kind == "none" ? "Lamps Only" : capitalized(toQt(kind)), {}, {},
                    [shell, &kind] { chooseEnvironment(shell.document(), kind); });
            choice->setCheckable(true);
            forScene(choice);
            const auto show = [=, &kind] {
                const Node& root = shell.document().scene().root();
                choice->setChecked(!shownPanorama(root) &&
                                   root.get(lighting_property::environment) == kind);
            };
            follow(show);
            QObject::connect(choice, &QAction::triggered, choice, show);
        }
        addForScene(menu, "P&anorama…", "environment", {}, [shell, &files = window_.files()] {
            files.add(askForFiles(shell.window(), "Add a Panorama", "Panoramas (*.hdr *.exr)"));
        });
        menu.addSeparator();
        tools_.addSeparator();
        for (const auto& [text, type] :
             {std::pair{"Add &Directional Light", LightType::Directional},
              {"Add &Point Light", LightType::Point},
              {"Add &Spot Light", LightType::Spot}}) {
            QAction* action = addForScene(
                menu, text, type == LightType::Point ? "light" : "", {}, [shell, type = type] {
                    addLight(shell.document(), shell.area.views().activeView().camera(), type);
                });
            if (type == LightType::Point)
                tools_.addAction(action);
        }
        menu.addSeparator();
        addSwitch(menu, "S&hadows", lighting_property::shadows);
        addSwitch(menu, "Ambient &Occlusion", lighting_property::occlusion);
        tools_.addAction(
            addSwitch(menu, "&Ground", lighting_property::ground, "ground", Qt::Key_G));
        tools_.addSeparator();
    }

private:
    /// A panorama would overrule it, so any is hidden.
    static void chooseEnvironment(Document& document, const std::string& kind) {
        document.edit("change environment", [&](Scene& scene) {
            scene.set(Scene::rootId, lighting_property::environment, kind);
            forEachBelow(document.scene().root(), [&](const Node& node) {
                if (node.kind == &panoramaKind())
                    scene.set(node.id, node_property::visible, false);
            });
        });
    }

    void addHandlings(QMenu& menu) {
        struct Tool {
            const char* text;
            const char* icon;
            Qt::Key key;
            Handling handling;
        };
        Pointer& pointer = window_.shell().workbench.pointer;
        tools_.addSeparator();
        for (const Tool& tool : {Tool{"Mo&ve", "move", Qt::Key_W, Handling::Move},
                                 Tool{"&Rotate", "rotate", Qt::Key_E, Handling::Rotate},
                                 Tool{"Sc&ale", "scale", Qt::Key_R, Handling::Scale}}) {
            QAction* action =
                addForScene(menu, tool.text, tool.icon, tool.key, [tool, &pointer](bool on) {
                    pointer.setHandling(on ? tool.handling : Handling::None);
                });
            action->setCheckable(true);
            QObject::connect(&pointer, &Pointer::handlingChanged, action, [=, &pointer] {
                action->setChecked(pointer.handling() == tool.handling);
            });
            tools_.addAction(action);
        }
    }
};

} // namespace

void addToolMenus(MainWindow& window, QToolBar& tools) {
    ToolMenus menus(window, tools);
    menus.addToolsMenu();
    menus.addLightMenu();
}

} // namespace lucida
