// Opening and saving in the real window.
#include "app/window/recent_files.h"
#include "app/window/screenshots.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

#include <QAbstractButton>
#include <QDropEvent>
#include <QMimeData>
#include <QSettings>
#include <QTest>

namespace lucida::test {
namespace {

class WindowFiles : public testing::Test, public DrivenWindow {
protected:
    void saveTo(const std::string& path) {
        window->files().saveTo(path.c_str());
        finishTasks();
    }

    std::string scan =
        folder.write("scan.nrrd", "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 2\n"
                                  "encoding: ascii\n\n0 90 0 200 0 40 255 0\n");
    std::string scene = folder / "work.lucida";
};

TEST_F(WindowFiles, TheWelcomePageOpensASample) {
    EXPECT_FALSE(window->hasScene());
    find<QAbstractButton>("sample:head").click();
    finishTasks();
    EXPECT_EQ(document().selected()->name, "head");
    EXPECT_TRUE(view().isVisible());
}

TEST_F(WindowFiles, SaveOpenAndRenderGiveTheSamePicture) {
    open(scan);
    document().set(firstNode, volume_property::unitDistance, 0.7);
    views().split(Qt::Vertical);
    drag(view(), {50, 50}, {120, 70});
    const Image shown = restingImage(view());
    saveScreenshot(window->shell(), (folder / "screen.png").c_str());
    saveTo(scene);
    EXPECT_FALSE(window->isWindowModified());

    const std::string size = std::to_string(shown.size.x) + "x" + std::to_string(shown.size.y);
    ASSERT_EQ(runLucida({"render", scene, "--size", size, "-o", folder / "render.png"}).status, 0);
    // Text is left out of this comparison, as its hinting depends on the display.
    const QRect middle(100, 0, shown.size.x - 220, shown.size.y);
    EXPECT_EQ(QImage((folder / "render.png").c_str()).copy(middle), wrapImage(shown).copy(middle));
    EXPECT_EQ(QImage((folder / "screen.png").c_str()).copy(middle), wrapImage(shown).copy(middle));

    restart();
    open(scene);
    EXPECT_EQ(views().views().size(), 2U);
    EXPECT_TRUE(restingImage(view()).pixels == shown.pixels);
    EXPECT_EQ(recentFiles(), QStringList({scene.c_str(), scan.c_str()}));
}

TEST_F(WindowFiles, AFailureIsAMessageAndTheSceneStays) {
    open(scan);
    document().set(firstNode, volume_property::step, 2.0);
    const Scene before = document().scene();
    open(folder.write("<b>broken.nii", "not a scan"));
    EXPECT_THAT(message(), HasSubstr("<b>broken.nii"));
    saveTo(folder / "absent/work.lucida");
    EXPECT_THAT(message(), HasSubstr("cannot be written"));
    EXPECT_TRUE(document().scene() == before);
    EXPECT_TRUE(window->isWindowModified());
}

TEST_F(WindowFiles, CancelLeavesTheScene) {
    open(scan);
    window->files().open(QStringList(20, "sample:vortices"));
    trigger("Cancel");
    finishTasks();
    EXPECT_EQ(document().selected()->name, "scan");
    EXPECT_EQ(message(), "");
}

TEST_F(WindowFiles, DroppedFilesOpenAndThenAdd) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(scan.c_str())});
    for (const std::size_t count : {1, 2}) {
        QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window.get(), &enter);
        QApplication::sendEvent(window.get(), &drop);
        finishTasks();
        EXPECT_EQ(document().scene().root().children.size(), count);
    }
}

TEST_F(WindowFiles, ClosingUnsavedWorkAsksFirst) {
    open(scan);
    saveTo(scene);
    document().set(firstNode, volume_property::step, 2.25);
    answerDialog("Cancel");
    EXPECT_FALSE(window->close());
    answerDialog("Save");
    window->close();
    EXPECT_TRUE(waitUntil([&] { return !window->isVisible(); }));
    EXPECT_THAT(readAll(scene), HasSubstr("2.25"));
}

TEST_F(WindowFiles, TheVersion1FixturesOpenWithTheirLayoutAndSettings) {
    open(sourceFolder() / "tests/fixtures/version-1.lucida");
    EXPECT_EQ(message(), "");
    ASSERT_EQ(views().views().size(), 2U);
    EXPECT_NE(views().views()[0]->parentWidget()->y(), views().views()[1]->parentWidget()->y());
    EXPECT_FALSE(find<Dock>("Presets").isVisible());

    const std::string settings = readAll(sourceFolder() / "tests/fixtures/version-1.conf");
    QSettings().sync();
    folder.write(QSettings().fileName().toStdString(), settings);
    QSettings().sync();
    EXPECT_EQ(recentFiles(), QStringList({"/data/knee.nii.gz", "/data/study 2.lucida"}));
}

} // namespace
} // namespace lucida::test
