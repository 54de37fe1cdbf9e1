// Steps, the presenter, the wiper, export and the palette in the real window.
#include "app/window/command_list.h"
#include "core/base/text.h"
#include "core/optics/camera_node.h"
#include "tests/support/driven_window.h"
#include "tests/support/likeness.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"
#include "widgets/panels/inspector.h"
#include "widgets/story/presenter.h"

#include <QComboBox>
#include <QDialog>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QScreen>
#include <QSlider>
#include <QTest>
#include <QTextBrowser>
#include <QTreeWidget>

#include <set>

namespace lucida::test {
namespace {

namespace v = volume_property;

class Presenting : public testing::Test, public DrivenWindow {
protected:
    Presenting() {
        window->workArea().restore({sceneOf(blobs(), {"volume.ambient=0.2"})});
        restingImage(view());
    }

    const std::vector<StoryStep>& steps() const { return storyOf(document().scene()).steps; }
    static double ambientIn(const Document& shown) {
        return shown.scene().find(firstNode)->get(v::ambient);
    }

    void makeTwoSteps() const {
        trigger("Add Step");
        document().set(firstNode, v::ambient, 0.8);
        view().moveCamera([](Camera& camera) { camera.orbit(90, 0); });
        trigger("Add Step");
    }

    /// `fill` works the first dialog, and the second is given the name.
    void exportAs(const std::string& name, const std::function<void(QWidget&)>& fill) {
        whenDialogOpens([&](QWidget& dialog) {
            dialog.activateWindow();
            EXPECT_TRUE(waitUntil([&] { return QApplication::activeWindow() == &dialog; }));
            fill(dialog);
            whenDialogOpens([&](QWidget& asking) {
                static_cast<QFileDialog&>(asking)
                    .findChild<QLineEdit*>("fileNameEdit")
                    ->setText((folder / name).c_str());
                static_cast<QDialog&>(asking).accept();
            });
            static_cast<QDialog&>(dialog).accept();
        });
        trigger("Export a Poster or Film");
    }
};

TEST_F(Presenting, StepsAreAuthoredRevisitedScrubbedAndUndone) {
    const Camera first = view().camera();
    makeTwoSteps();
    QTest::keyClicks(&find<QLineEdit>("step title"), "Bright");
    QTest::keyClicks(&find<QPlainTextEdit>("step caption"), "More light");
    typeInto(find<QLineEdit>("hold"), "3");
    ASSERT_EQ(steps().size(), 2U);
    EXPECT_EQ(steps()[1].title + steps()[1].caption + formatNumber(steps()[1].hold),
              "BrightMore light3");

    find<QListWidget>("steps").setCurrentRow(0);
    EXPECT_EQ(ambientIn(document()), 0.2);
    EXPECT_EQ(view().camera(), first);
    find<QSlider>("film position").setValue(100);
    EXPECT_NEAR(ambientIn(document()), 0.5, 1e-9);
    trigger("Move Step Earlier");
    EXPECT_EQ(steps()[0].title, "Bright");
    trigger("Delete Step");
    EXPECT_EQ(steps().size(), 1U);
    trigger("Undo");
    EXPECT_EQ(steps().size(), 2U);
}

TEST_F(Presenting, AnOpenedSceneMarksOnlyTheStepThatItShowsAndBrowsingIsNoWork) {
    makeTwoSteps();
    auto& list = find<QListWidget>("steps");
    window->workArea().restore(window->workArea().capture());
    EXPECT_EQ(list.currentRow(), 1);
    list.setCurrentRow(0);
    EXPECT_FALSE(document().modified());
    trigger("Undo");
    EXPECT_EQ(ambientIn(document()), 0.8);
    EXPECT_EQ(list.currentRow(), -1);
    EXPECT_FALSE(find<QAction>("Update Step from the View").isEnabled());
}

TEST_F(Presenting, ThePresenterTravelsOffersControlsAndLeavesTheSceneAlone) {
    makeTwoSteps();
    for (QLabel* label : window->findChildren<QLabel*>())
        if (label->text() == "Ambient")
            label->actions().back()->trigger();
    ASSERT_EQ(steps()[1].controls.size(), 1U);
    const Scene before = document().scene();
    trigger("Present");
    auto& presenter = find<Presenter>();
    ASSERT_TRUE(QTest::qWaitForWindowExposed(&presenter));
    presenter.activateWindow();
    ASSERT_TRUE(waitUntil([&] { return QApplication::activeWindow() == &presenter; }));
    EXPECT_EQ(presenter.size(), window->screen()->size());
    EXPECT_EQ(ambientIn(presenter.document()), 0.2);

    std::set<double> passed;
    const auto watch =
        presenter.document().observe([&] { passed.insert(ambientIn(presenter.document())); });
    QTest::keyClick(&presenter.view(), Qt::Key_Right);
    ASSERT_TRUE(waitUntil([&] { return !presenter.isTravelling(); }));
    EXPECT_GT(passed.size(), 2U);
    EXPECT_EQ(presenter.view().camera(), steps()[1].view.camera);
    typeInto(*presenter.findChild<QWidget*>("volume.ambient")->findChild<QLineEdit*>(), "0.05");
    EXPECT_EQ(ambientIn(presenter.document()), 0.05);
    QTest::keyClick(&presenter.view(), Qt::Key_Escape);
    EXPECT_TRUE(waitUntil([&] { return !window->findChild<Presenter*>() && view().isVisible(); }));
    EXPECT_TRUE(document().scene() == before);

    trigger("Present");
    find<Presenter>().close();
    EXPECT_EQ(find<QListWidget>("steps").currentRow(), 0);
    EXPECT_EQ(ambientIn(document()), 0.2);
}

TEST_F(Presenting, AViewfinderLeavesTheStepsInFrontAndItsShutterReadsAsAFraction) {
    makeTwoSteps();
    ASSERT_TRUE(waitUntil([&] { return !find<QListWidget>("steps").visibleRegion().isEmpty(); }));
    trigger("Add a Camera Here");
    document().set(document().selected()->id, camera_property::mode, std::string("manual"));
    document().set(document().selected()->id, camera_property::shutter, 0.025);
    restingImage(view());
    EXPECT_FALSE(find<QListWidget>("steps").visibleRegion().isEmpty());
    EXPECT_EQ(
        find<Inspector>().findChild<QWidget*>("camera.shutter")->findChild<QLineEdit*>()->text(),
        "1/40");
}

TEST_F(Presenting, TheWiperKeepsOneSettingBesideAnother) {
    const Image before = restingImage(view());
    trigger("Compare with a Wiper");
    document().set(firstNode, v::shading, false);
    const Image after = restingImage(view());
    ASSERT_TRUE(waitUntil([&] { return !view().wiper().summary().isEmpty(); }));
    EXPECT_TRUE(view().wiper().picture()->image.pixels == before.pixels);
    EXPECT_THAT(view().wiper().summary().toStdString(),
                HasSubstr(std::to_string(Levels(before, after).greatest) + " at most"));

    const Camera camera = view().camera();
    const QPoint seen(view().width() / 2 + 30, view().height() / 2 + 40);
    const auto green = [&] { return view().grab().toImage().pixelColor(seen).green(); };
    ASSERT_NE(before.at(seen.x(), seen.y()).green, after.at(seen.x(), seen.y()).green);
    EXPECT_EQ(green(), after.at(seen.x(), seen.y()).green);
    drag(view(), {view().width() / 2.0, 200}, {view().width() - 20.0, 200});
    EXPECT_EQ(green(), before.at(seen.x(), seen.y()).green);
    EXPECT_EQ(view().camera(), camera);
    trigger("Add Step");
    EXPECT_EQ(describe(steps()[0].compared, document().scene()), "Lighting on");
}

TEST_F(Presenting, ATurntableIsExportedAndACancelledFilmLeavesNoFile) {
    const auto turntable = [](const char* seconds, int format) {
        return [=](QWidget& dialog) {
            dialog.findChild<QComboBox*>("export")->setCurrentIndex(1);
            dialog.findChild<QComboBox*>("format")->setCurrentIndex(format);
            for (const auto& [name, text] : {std::pair{"width", "64"},
                                             {"height", "48"},
                                             {"seconds a turn", seconds},
                                             {"frames a second", "4"}}) {
                auto* field = dialog.findChild<QLineEdit*>(name);
                field->setFocus();
                field->selectAll();
                QTest::keyClicks(field, text);
                QTest::keyClick(field, Qt::Key_Tab);
            }
        };
    };
    exportAs("still.jpg",
             [](QWidget& dialog) { dialog.findChild<QComboBox*>("format")->setCurrentIndex(1); });
    finishTasks();
    EXPECT_EQ(QImage((folder / "still.jpg").c_str()).size(), view().size());

    exportAs("turn.png", turntable("1", 1));
    finishTasks();
    EXPECT_EQ(message(), "");
    EXPECT_EQ(QImage((folder / "turn-0003.png").c_str()).size(), QSize(64, 48));
    EXPECT_FALSE(exists(Path(folder / "turn-0004.png")));

    exportAs("long.mp4", turntable("3000", 0));
    ASSERT_TRUE(waitUntil([&] { return exists(Path(folder / "long.mp4.frames/000001.png")); }));
    window->shell().tasks.cancel();
    finishTasks();
    EXPECT_TRUE(waitUntil([&] { return message().starts_with("The export is cancelled"); }));
    EXPECT_FALSE(exists(Path(folder / "long.mp4")));
}

TEST_F(Presenting, ThePaletteRunsCommandsAndFindsSettings) {
    const auto ask = [&](const char* words) {
        whenDialogOpens([=](QWidget& palette) {
            QTest::keyClicks(palette.findChild<QLineEdit*>(), words);
            QTest::keyClick(palette.findChild<QLineEdit*>(), Qt::Key_Return);
        });
        trigger("Find a Command");
    };
    ask("proj PARAL");
    EXPECT_TRUE(view().camera().parallelHeight);
    ask("volume.shininess");
    EXPECT_TRUE(find<QWidget>("volume.shininess").isAncestorOf(window->focusWidget()));
}

TEST_F(Presenting, NoShortcutIsGivenTwiceAndAboutNamesTheDriver) {
    std::set<QKeySequence> taken;
    for (const Command& command : commandsOf(*window->menuBar()))
        for (const QKeySequence& keys : command.action->shortcuts())
            EXPECT_TRUE(taken.insert(keys).second) << command.name.toStdString();
    EXPECT_GT(taken.size(), 50U);
    whenDialogOpens([](QWidget& about) {
        EXPECT_TRUE(waitUntil(
            [&] { return about.findChild<QLabel*>("driver")->text().contains("OpenGL 4."); }));
        EXPECT_EQ(about.findChild<QTreeWidget*>()
                      ->findItems("Open CASCADE", Qt::MatchExactly)
                      .at(0)
                      ->text(2)
                      .left(4),
                  "LGPL");
        about.close();
    });
    trigger("About Lucida");
}

TEST_F(Presenting, EveryLinkOfTheManualLeadsSomewhere) {
    trigger("Manual");
    auto& pages = find<QTextBrowser>();
    std::vector<QUrl> links{pages.source()};
    for (std::size_t i = 0; i < links.size(); ++i) {
        const QUrl page = links[i];
        pages.setSource(page);
        QFile file(":" + page.path());
        ASSERT_TRUE(file.open(QIODevice::ReadOnly)) << page.path().toStdString();
        if (page.hasFragment()) {
            EXPECT_GT(
                pages.textCursor().blockFormat().headingLevel() * pages.textCursor().position(), 0)
                << page.toString().toStdString();
        }
        for (const QRegularExpressionMatch& found :
             QRegularExpression(R"re(\]\(([^) ]+)\))re").globalMatch(file.readAll())) {
            const QUrl link = page.resolved(found.captured(1));
            if (!link.path().endsWith(".md"))
                EXPECT_TRUE(QFile::exists(":" + link.path())) << link.path().toStdString();
            else if (std::ranges::count(links, link) == 0)
                links.push_back(link);
        }
    }
    EXPECT_GT(links.size(), 24U);
}

TEST_F(Presenting, RanksUnderMpirunOpenTheirPartsOfAWall) {
    const std::vector<std::string> scene{
        "sample:gyroid",      "--set", "overlay.legend=false",        "--set",
        "overlay.axes=false", "--set", "scene.background=0.2,0.4,0.6"};
    window->hide();
    std::vector<std::string> command{"--wall",
                                     sourceFolder() / "tests/fixtures/wall-version-1.json"};
    command.insert(command.end(), scene.begin(), scene.end());
    Process job(underMpi(3, command));
    const auto colorAt = [&](int x, int y) {
        return window->screen()->grabWindow(0, x, y, 1, 1).toImage().pixelColor(0, 0);
    };
    // The outer corners show the background, and the inner edges the middle of the data.
    const QColor background(51, 102, 153);
    ASSERT_TRUE(waitUntil(
        [&] { return colorAt(1500 + 95, 979) == background && colorAt(1500, 940) != background; }));
    const std::string leader(
        trimmed(Process({"xdotool", "search", "--onlyvisible", "--name", "^gyroid"}).wait().out));
    Process({"xdotool", "windowfocus", "--sync", leader, "key", "ctrl+q"}).wait();
    const Outcome outcome = job.wait();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
}

} // namespace
} // namespace lucida::test
