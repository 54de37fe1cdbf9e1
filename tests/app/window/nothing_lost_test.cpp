// Crashes, moved data and full disks; and the questions that opening data can raise.
#include "app/window/preset_panel.h"
#include "app/window/relocation.h"
#include "core/transfer/preset_files.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

#include <QComboBox>
#include <QDialog>
#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QTest>
#include <QTreeWidget>
#include <sys/resource.h>

#include <csignal>

namespace lucida::test {
namespace {

class NothingLost : public testing::Test, public DrivenWindow {
protected:
    std::string writeScan(const std::string& name) const {
        return folder.write(name, "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 2\nencoding: "
                                  "ascii\n\n0 90 0 200 0 40 255 0\n");
    }
    void saveTo(const std::string& path) {
        window->files().saveTo(path.c_str());
        finishTasks();
    }
    qsizetype copies() const {
        return QDir((folder / "lucida/recovery").c_str()).entryList({"*.lucida"}).size();
    }
    std::string offer() const { return find<MessageBar>("recovery").text().toStdString(); }

    std::string scene = folder / "work.lucida";
};

TEST_F(NothingLost, WorkIsRecoveredAfterAKill) {
    // The real program is edited through the display: C turns the crop box on.
    open(writeScan("scan.nrrd"));
    saveTo(scene);
    window->hide();
    Process other({lucidaProgram(), scene});
    ASSERT_EQ(Process({"xdotool", "search", "--sync", "--onlyvisible", "--name", "^work",
                       "windowfocus", "--sync", "sleep", "1", "key", "--window", "0", "c"})
                  .wait()
                  .status,
              0);
    ASSERT_TRUE(waitUntil([&] { return copies() == 1; }));
    restart();
    EXPECT_EQ(offer(), "") << "the copy of a program that is running is no orphan";

    ASSERT_EQ(other.kill().status, 128 + SIGKILL);
    restart();
    EXPECT_THAT(offer(), HasSubstr("work"));
    find<QPushButton>("Recover").click();
    finishTasks();
    EXPECT_TRUE(document().coloredNode()->get(volume_property::crop));
    EXPECT_TRUE(window->isWindowModified());
    EXPECT_EQ(window->files().path().toStdString(), scene);

    window->files().save();
    EXPECT_TRUE(waitUntil([&] { return copies() == 0; }));
    EXPECT_THAT(readAll(scene), HasSubstr("\"crop.enabled\": true"));
}

TEST_F(NothingLost, ACopyStaysUntilItIsDiscardedAndACleanCloseLeavesNone) {
    for (const bool crash : {true, false}) {
        open(writeScan("scan.nrrd"));
        document().set(firstNode, volume_property::step, 2.0);
        ASSERT_TRUE(waitUntil([&] { return copies() == 1; }));
        if (crash) {
            restart();
            restart();
            find<QPushButton>("Discard").click();
        } else {
            whenDialogOpens([](QWidget& box) {
                static_cast<QMessageBox&>(box).button(QMessageBox::Discard)->click();
            });
            window->close();
            EXPECT_TRUE(waitUntil([&] { return !window->isVisible(); }));
        }
        EXPECT_EQ(copies(), 0);
    }
}

TEST_F(NothingLost, MovedDataKeepsItsNodesAndIsLocatedTogether) {
    window->files().open({writeScan("old/a.nrrd").c_str(), writeScan("old/more/b.nrrd").c_str()});
    finishTasks();
    document().set(firstNode, volume_property::unitDistance, 0.37);
    const Image before = restingImage(view());
    saveTo(scene);
    std::filesystem::rename(folder / "old", folder / "new");
    EXPECT_THAT(runLucida({"render", scene}).err, HasSubstr("old/a.nrrd"));

    open(scene);
    EXPECT_THAT(message(), HasSubstr("old/a.nrrd"));
    EXPECT_TRUE(find<QPushButton>("Locate").isVisible());
    saveTo(scene); // Saving it as it is must lose nothing either.
    open(scene);
    ASSERT_EQ(missingData(document().scene()).size(), 2U);
    relocate(window->shell(), firstNode, folder / "new/a.nrrd");
    finishTasks();
    EXPECT_THAT(missingData(document().scene()), IsEmpty());
    EXPECT_EQ(message(), "");
    EXPECT_TRUE(restingImage(view()).pixels == before.pixels);
}

TEST_F(NothingLost, AFullDiskLeavesTheOldSceneAndTheWorkUnsaved) {
    open(writeScan("scan.nrrd"));
    saveTo(scene);
    const std::string old = readAll(scene);
    document().set(firstNode, volume_property::step, 2.0);
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit full{200, before.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &full);
    const bool warned = waitUntil([&] { return message().starts_with("Autosave has failed"); });
    saveTo(scene);
    setrlimit(RLIMIT_FSIZE, &before);
    EXPECT_TRUE(warned);
    EXPECT_THAT(message(), HasSubstr(scene + ": cannot be written"));
    EXPECT_EQ(readAll(scene), old);
    EXPECT_TRUE(window->isWindowModified());
}

using Opening = NothingLost;

TEST_F(Opening, RawDataStartsFromAGuessPreviewsChangesAndIsRemembered) {
    whenDialogOpens([](QWidget& dialog) {
        const auto preview = [&] {
            return dialog.findChild<QLabel*>("preview")->pixmap().toImage();
        };
        auto* size = dialog.findChild<QLineEdit*>("raw-size");
        EXPECT_EQ(size->text(), "4x2x2");
        EXPECT_EQ(dialog.findChild<QComboBox*>("raw-type")->currentText(), "uint16");
        const QImage first = preview();
        size->setText("9x9x9");
        EXPECT_TRUE(dialog.findChild<QLabel*>("verdict")->text().contains("more"));
        size->setText("2x4x2");
        EXPECT_NE(preview(), first);
        static_cast<QDialog&>(dialog).accept();
    });
    open(folder.write("a_4x2x2.raw", "abcdefghijklmnopqrstuvwxyz012345"));
    saveTo(scene);
    open(scene);
    EXPECT_TRUE(near(document().scene().bounds().high, {1, 3, 1}));
}

TEST_F(Opening, AFileOfSeveralDatasetsAsksWhich) {
    SKIP_WITHOUT_REAL_DATA();
    whenDialogOpens([](QWidget& dialog) {
        auto* list = dialog.findChild<QTreeWidget*>();
        list->setCurrentItem(list->findItems("/label", Qt::MatchExactly).at(0));
        static_cast<QDialog&>(dialog).accept();
    });
    open(realData("volumes/sample_patch.h5"));
    saveTo(scene);
    open(scene);
    EXPECT_EQ(document().selected()->source.part, "/label");
}

TEST_F(Opening, PresetsAreImportedKeptAndExported) {
    open(writeScan("scan.nrrd"));
    auto& panel = find<PresetPanel>();
    panel.import(
        {folder.write("Mine.vp", "1\n1\n0.5\n0.1\n0.2\n10\n4 0 0 99 0.3\n0\n4 0 1 0 0").c_str()});
    finishTasks();
    restart();
    open(folder / "scan.nrrd");
    find<QLineEdit>("preset filter").setText("mine");
    auto& gallery = find<PresetGallery>("presets");
    QTest::mouseClick(
        gallery.viewport(), Qt::LeftButton, {},
        gallery.visualItemRect(gallery.findItems("Mine", Qt::MatchExactly).at(0)).center());
    EXPECT_EQ(document().selected()->get(volume_property::diffuse), 0.5);

    find<PresetPanel>().keepAs("Again");
    find<PresetPanel>().exportTo((folder / "out.vp.json").c_str());
    finishTasks();
    for (const std::string& name : {std::string("Again"), folder / "out.vp.json"})
        EXPECT_EQ(resolvePreset(name).function.opacityAt(99), 0.3);
}

} // namespace
} // namespace lucida::test
