#include "app/window/snippet_question.h"

#include "core/scene/opacity_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QAction>

namespace lucida {

void askAboutSnippets(const Shell& shell) {
    const std::vector<std::string> withheld =
        shell.workbench.snippets.consent().withheld(shell.document().scene());
    if (withheld.empty())
        return;
    const auto read = [shell, first = withheld[0]] {
        NodeId holder = Scene::rootId;
        forEachBelow(shell.document().scene().root(), [&](const Node& node) {
            holder = holder == Scene::rootId && node.get(opacity_property::snippet) == first
                         ? node.id
                         : holder;
        });
        shell.document().select(holder);
        shell.area.showSnippetPanel();
    };
    const auto run = [shell, withheld] {
        for (const std::string& snippet : withheld)
            shell.workbench.snippets.agree(snippet);
    };
    const QString what = withheld.size() == 1
                             ? "an opacity snippet, a small program"
                             : QString("%1 opacity snippets, small programs").arg(withheld.size());
    shell.messages.offer((shell.messages.text() + "\nThis scene holds " + what +
                          " for your GPU. Nothing is run until you agree.")
                             .trimmed(),
                         {makeAction(&shell.messages, "Read First", {}, {}, read),
                          makeAction(&shell.messages, "Run", {}, {}, run)});
}

void keepConsent(const Shell& shell) {
    try {
        shell.workbench.snippets.consent().save(shell.document().scene());
    } catch (const Error& error) {
        shell.messages.showWarnings(
            {"You will be asked about snippets again: " + std::string(error.what())});
    }
}

} // namespace lucida
