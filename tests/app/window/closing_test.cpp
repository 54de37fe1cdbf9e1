// What is left when a scene or a node goes, in the real window.
#include "app/window/command_list.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/scenes.h"

#include <QLabel>
#include <QLineEdit>
#include <QMenuBar>
#include <QTest>

namespace lucida::test {
namespace {

class Closing : public testing::Test, public DrivenWindow {
protected:
    Pointer& pointer() const { return window->shell().workbench.pointer; }
    bool someLabelSays(const QString& text) const {
        return std::ranges::any_of(window->findChildren<QLabel*>(), [&](const QLabel* label) {
            return label->text().contains(text);
        });
    }
};

TEST_F(Closing, NoCommandThatNeedsAFunctionIsOfferedWithoutOne) {
    const std::vector<Command> commands = commandsOf(*window->menuBar());
    const auto send = std::ranges::find(commands, "For ParaView…", &Command::name);
    ASSERT_NE(send, commands.end());
    EXPECT_FALSE(send->action->isEnabled());
    window->workArea().restore({sceneOf(blobs())});
    EXPECT_TRUE(send->action->isEnabled());
}

TEST_F(Closing, ANodeMayGoWhileItsPositionIsBeingTyped) {
    window->workArea().restore({sceneOf(blobs())});
    window->workArea().showSetting({firstNode, &node_property::translation});
    auto* field = find<QWidget>(node_property::translation.key.c_str()).findChild<QLineEdit*>();
    QTest::keyClicks(field, "12");
    document().edit("delete", [](Scene& scene) { scene.remove(firstNode); });
    Q_EMIT field->editingFinished();
    EXPECT_EQ(document().undoLabel(), "delete");
}

TEST_F(Closing, TheDataOfAClosedSceneIsFreed) {
    DatasetPtr data = blobs();
    const std::weak_ptr<const Dataset> watched = data;
    window->workArea().restore({sceneOf(std::exchange(data, nullptr))});
    restingImage(view());
    QTest::qWait(600); // The gallery begins its thumbnails.
    trigger("Close Scene");
    EXPECT_TRUE(waitUntil([&] {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        return watched.expired();
    }));
}

TEST_F(Closing, ToolsEndOneAnotherAndEndWithTheScene) {
    window->workArea().restore({sceneOf(blobs())});
    pointer().setStroking(Stroking::Keep);
    pointer().setGauging(Gauging::Radius);
    EXPECT_EQ(pointer().stroking(), Stroking::None);
    EXPECT_EQ(views().split(Qt::Horizontal).cursor().shape(), Qt::CrossCursor);
    view().findChild<QAction*>("fly")->trigger();
    ASSERT_TRUE(someLabelSays("sink and rise"));
    open("sample:gyroid");
    EXPECT_EQ(pointer().gauging(), Gauging::None);
    EXPECT_FALSE(someLabelSays("sink and rise"));
}

TEST_F(Closing, WhatWasBeingAddedToOneSceneDoesNotLandInTheNext) {
    window->workArea().restore({sceneOf(blobs())});
    window->files().add({"sample:gyroid"});
    trigger("Close Scene");
    finishTasks();
    EXPECT_TRUE(document().scene().empty());
}

} // namespace
} // namespace lucida::test
