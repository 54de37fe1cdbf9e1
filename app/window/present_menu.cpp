#include "app/window/present_menu.h"

#include "app/window/menu_builder.h"
#include "core/scene/output_properties.h"
#include "samples/composed.h"
#include "widgets/common/convert.h"
#include "widgets/story/steps_panel.h"

#include <QActionGroup>
#include <QMenuBar>

namespace lucida {
namespace {

class PresentMenu : public MenuBuilder {
public:
    using MenuBuilder::MenuBuilder;

    void build() {
        StepsPanel& steps = window_.workArea().steps();
        QMenu& menu = *window_.menuBar()->addMenu("&Present");
        QMenu& lessons = *menu.addMenu("&Lessons");
        for (const ComposedSample& sample : composedSamples())
            if (sample.source.isLesson())
                add(lessons, toQt(sample.title), {}, {}, [&files = window_.files(), &sample] {
                    files.open({toQt(sample.source.location)});
                });
        menu.addSeparator();
        QAction* present =
            add(menu, "&Present", "present", Qt::Key_F5, [&steps] { steps.present(0); });
        follow([present, &document = window_.document()] {
            present->setEnabled(document.scene().story() != nullptr);
        });
        menu.addActions(steps.playingActions());
        menu.addSeparator();
        menu.addActions(steps.actions());
        menu.addSeparator();
        addWiper(menu);
        addStereo(*menu.addMenu("&Stereo"));
    }

private:
    void addWiper(QMenu& menu) {
        const auto wiper = [&views = window_.workArea().views()]() -> Wiper& {
            return views.activeView().wiper();
        };
        QAction* split =
            addForScene(menu, "Compare with a &Wiper", "wiper", Qt::Key_V,
                        [wiper, &document = window_.document()](bool on) {
                            wiper().keep(on ? std::optional(document.scene()) : std::nullopt);
                        });
        QAction* difference = add(menu, "Show the Di&fference", {}, Qt::SHIFT | Qt::Key_V,
                                  [wiper](bool on) { wiper().showDifference(on); });
        split->setCheckable(true);
        difference->setCheckable(true);
        follow([=] {
            split->setChecked(wiper().isOn());
            difference->setEnabled(wiper().isOn());
            difference->setChecked(wiper().showsDifference());
        });
        tools_.addAction(split);
    }

    void addStereo(QMenu& menu) {
        namespace p = output_property;
        Document& document = window_.document();
        auto* group = new QActionGroup(&menu);
        const std::array names{"&Off", "Red and Cyan &Anaglyph", "&Side by Side",
                               "Side by Side, S&queezed", "&Interlaced"};
        for (std::size_t i = 0; i < names.size(); ++i) {
            const std::string& mode = p::stereo.choices[i];
            QAction* action =
                group->addAction(addForScene(menu, names[i], {}, {}, [&document, &mode] {
                    document.set(Scene::rootId, p::stereo, mode);
                }));
            action->setCheckable(true);
            follow([action, &document, &mode] {
                action->setChecked(document.scene().root().get(p::stereo) == mode);
            });
        }
        menu.addSeparator();
        addSwitch(menu, "Swap the &Eyes", p::swapped);
    }
};

} // namespace

void addPresentMenu(MainWindow& window, QToolBar& tools) {
    PresentMenu(window, tools).build();
}

} // namespace lucida
