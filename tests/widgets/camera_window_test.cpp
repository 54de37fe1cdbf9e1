// Taking photographs in the real window.
#include "app/window/photograph_files.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/photography.h"
#include "widgets/camera/dial.h"
#include "widgets/camera/finder_marks.h"
#include "widgets/camera/viewfinder.h"

#include <QDialog>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QTest>

namespace lucida::test {
namespace {

namespace p = camera_property;

class CameraInTheWindow : public testing::Test, public DrivenWindow {
protected:
    /// A near card to the left, and a far one behind all.
    void SetUp() override {
        const Scene scene = sceneOf(meshOf({{{-0.2, 1, 0}, {0.15, 0, 0}, {0, 0, 0.1}, Vec3(0.5)},
                                            {.centre = {0, 4, 0}, .color = Vec3(0.1)}}),
                                    {"shadow.enabled=false", "shadow.occlusion=false"});
        window->workArea().restore({scene, {{.camera = {.eye = Vec3(0), .target = {0, 4, 0}}}}});
        QApplication::processEvents();
        trigger("Look Through the Camera");
        document().edit("shrink", [](Scene& edited) {
            test::apply(edited, {"photo.size=150", "photo.samples=3"});
        });
        settle();
    }

    void settle() {
        ASSERT_TRUE(waitUntil([&] { return view().hasFullPicture(); }));
        QApplication::processEvents();
    }
    Viewfinder& finder() const { return dynamic_cast<Viewfinder&>(view()); }
    CameraSettings settings() const { return finder().state()->inUse(); }
    Film& film() const { return window->shell().workbench.film; }
    void shoot() {
        QTest::keyClick(&view(), Qt::Key_Return);
        ASSERT_GT(film().waiting(), 0U);
        ASSERT_TRUE(waitUntil([&] { return film().waiting() == 0; }));
        QApplication::processEvents();
    }
};

TEST_F(CameraInTheWindow, ItStartsWhereTheViewWasAndAClickFocuses) {
    EXPECT_NEAR(view().camera().fovDegrees, 30, 0.3);
    EXPECT_NEAR(double(view().width()) / view().height(), 1.5, 0.01);
    EXPECT_NEAR(settings().focusMetres, 4, 1e-5);
    const Vec3 point(-0.3, 1, 0.05);
    QTest::mouseClick(&view(), Qt::LeftButton, {}, onScreen(view(), point).toPoint());
    EXPECT_NEAR(settings().focusMetres, 1, 1e-5);
    EXPECT_LT(view().camera().fovDegrees, 29.4);
    EXPECT_LT(glm::distance(settings().focusPoint, *view().camera().project(point)), 0.005);
    settle();
    EXPECT_THAT(find<QLabel>("camera read-outs").text().toStdString(), HasSubstr(" mm to 1.0"));
    document().undo();
    EXPECT_NEAR(settings().focusMetres, 4, 1e-5);
}

TEST_F(CameraInTheWindow, DialsTurnWithTheWheelAndKeysAndAdviceMendsTheResult) {
    const double shutter = settings().dialled.shutter;
    turnWheel(find<Dial>("Aperture dial"), {9, 9}, 3);
    EXPECT_EQ(find<Dial>("Aperture dial").face().text, "f/8");
    EXPECT_NEAR(settings().dialled.shutter / shutter, std::pow(8 / 5.6, 2), 1e-6);
    EXPECT_TRUE(find<Dial>("Shutter dial").face().automatic);
    for (int i = 0; i < 9; ++i)
        QTest::keyClick(&view(), Qt::Key_Right);
    EXPECT_EQ(settings().mode, ExposureMode::Manual);
    settle();
    const auto greyOf = [&] {
        return view().picture()->image.at(view().picture()->image.size.x - 9, 9).green;
    };
    EXPECT_LT(greyOf(), 55);
    const QWidget& advice = find<QWidget>("advice");
    EXPECT_THAT(advice.findChild<QLabel*>()->text().toStdString(), HasSubstr("Underexposed by"));
    advice.findChild<QPushButton*>()->click();
    settle();
    EXPECT_GT(greyOf(), 85);
    EXPECT_FALSE(advice.findChild<QPushButton*>());
    document().undo();
    document().undo();
    EXPECT_EQ(settings().mode, ExposureMode::Aperture);
}

TEST_F(CameraInTheWindow, ADragMovesTheNodeInOneStepAndOtherViewsStay) {
    const NodeId id = *view().cameraNode();
    drag(view(), {300, 100}, {340, 120});
    EXPECT_GT(glm::length(document().scene().find(id)->get(p::position)), 0.1);
    document().undo();
    EXPECT_EQ(view().camera().eye, Vec3(0));
    const Workspace saved = window->workArea().capture();
    trigger("Look Through the Camera");
    EXPECT_FALSE(view().cameraNode());
    EXPECT_TRUE(waitUntil([&] { return find<Dock>("Exposure").isHidden(); }));
    views().split(Qt::Horizontal);
    EXPECT_TRUE(waitUntil([&] { return views().viewsInSight().size() == 2; }));

    window->workArea().restore(saved);
    EXPECT_EQ(view().cameraNode(), id);
    document().edit("delete", [&](Scene& scene) { scene.remove(id); });
    EXPECT_FALSE(find<Dial>("ISO dial").isEnabled());
    QTest::mouseClick(&view(), Qt::LeftButton);
    EXPECT_TRUE(finder().state());
}

TEST_F(CameraInTheWindow, PeakingMarksOnlySharpEdgesAndClippingOnlyTheEnds) {
    const auto marked = [&](bool clipping) {
        settle();
        const QImage marks = warningsOver(*view().picture(), clipping, !clipping);
        const auto* pixels = reinterpret_cast<const QRgb*>(marks.constBits());
        return std::count_if(pixels, pixels + qsizetype(marks.width()) * marks.height(),
                             [](QRgb pixel) { return pixel != 0; });
    };
    trigger("Focus Peaking");
    EXPECT_EQ(marked(false), 0);
    QTest::mouseClick(&view(), Qt::LeftButton, {}, onScreen(view(), {-0.3, 1, 0.05}).toPoint());
    EXPECT_GT(marked(false), 300);
    EXPECT_EQ(marked(true), 0);
    finder().turn(DialName::Compensation, 9);
    EXPECT_GT(marked(true), 3000);
}

TEST_F(CameraInTheWindow, PhotographsGoToTheStripRestoreCompareAndSave) {
    shoot();
    const CameraSettings first = settings();
    finder().turn(DialName::FocalLength, 2);
    finder().change("open up", [](CameraSettings& changed) { changed.dialled.fNumber = 2; });
    drag(view(), {300, 100}, {340, 120});
    document().set(*view().cameraNode(), p::bracketing, std::string("exposure"));
    shoot();
    auto& strip = find<QListWidget>("film strip");
    ASSERT_EQ(strip.count(), 4);
    EXPECT_EQ(film().find(1)->picture->image.size, Int2(150, 100));
    EXPECT_NEAR(film().find(4)->settings.dialled.shutter / film().find(2)->settings.dialled.shutter,
                4, 1e-6);

    QTest::mouseClick(strip.viewport(), Qt::LeftButton, {},
                      strip.visualItemRect(strip.item(0)).center());
    EXPECT_EQ(settings().focalLength, first.focalLength);
    EXPECT_EQ(settings().dialled.fNumber, 5.6);
    EXPECT_EQ(view().camera().eye, Vec3(0));

    film().choose({1, 2, 4});
    trigger("Compare Photographs");
    EXPECT_EQ(find<QDialog>("comparison").findChildren<QWidget*>("photograph").size(), 3);
    find<QDialog>("comparison").close();
    folder.write("p-2.exr", "mine");
    savePhotographs(window->shell(), (folder / "p.exr").c_str());
    finishTasks();
    EXPECT_EQ(readAll(folder / "p-2.exr"), "mine");
    for (const char* name : {"p-1.exr", "p-2-2.exr", "p-4.exr"})
        EXPECT_THAT(readAll(folder / name), HasSubstr("isoSpeed"));

    answerDialog("Cancel");
    EXPECT_FALSE(window->close());
    film().choose({3});
    film().removeChosen();
    EXPECT_EQ(strip.count(), 3);
    EXPECT_TRUE(mayDiscardPhotographs(window->shell()));
}

TEST_F(CameraInTheWindow, AnExposureCanBeCancelledAndABadLensSaysSo) {
    document().set(*view().cameraNode(), p::photoSamples, 4096.0);
    trigger("Take a photograph");
    EXPECT_TRUE(waitUntil([&] { return film().progress() > 0; }));
    find<QPushButton>("cancel photographs").click();
    EXPECT_EQ(film().waiting(), 0U);
    EXPECT_THAT(film().photographs(), IsEmpty());

    document().edit("break", [](Scene& scene) {
        test::apply(scene, {"camera.autofocus=false", "camera.focus-distance=0.01"});
    });
    EXPECT_TRUE(waitUntil(
        [&] { return view().picture()->error.find("cannot focus") != std::string::npos; }));
    trigger("Take a photograph");
    EXPECT_TRUE(waitUntil([&] { return message().find("cannot focus") != std::string::npos; }));
}

} // namespace

} // namespace lucida::test
