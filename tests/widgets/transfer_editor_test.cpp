// The editor in the real window, worked by simulated mouse and keys.
#include "core/transfer/presets.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/scenes.h"
#include "widgets/transfer/preset_gallery.h"
#include "widgets/transfer/transfer_canvas.h"

#include <QTest>

namespace lucida::test {
namespace {

class Editor : public testing::Test, public DrivenWindow {
protected:
    Editor() {
        window->workArea().restore({sceneOf(blobs(), start)});
        QApplication::processEvents();
        canvas.setFocus();
    }

    TransferFunction function() const {
        return document().coloredNode()->get(volume_property::transfer);
    }
    QPointF at(double value, double opacity) const {
        return {canvas.plot().xOf(value), canvas.plot().yOf(opacity)};
    }
    void undo() { QTest::keyClick(&canvas, Qt::Key_Z, Qt::ControlModifier); }

    TransferFunction start{{{20, 0}, {100, 0.4}, {220, 0.8}}, {{20, {0, 0, 1}}, {220, {1, 0, 0}}}};
    TransferCanvas& canvas = find<TransferCanvas>();
};

TEST_F(Editor, ADragChangesTheFunctionAndThePictureAndUndoesInOneStep) {
    const Image before = restingImage(view());
    drag(canvas, at(100, 0.4), at(150, 0.1));
    EXPECT_NEAR(function().opacity[1].value, 150, 1);
    EXPECT_NEAR(function().opacity[1].opacity, 0.1, 0.01);
    const TransferFunction dragged = function();
    EXPECT_FALSE(restingImage(view()).pixels == before.pixels);

    undo();
    EXPECT_TRUE(function() == start);
    EXPECT_TRUE(restingImage(view()).pixels == before.pixels);
    QTest::keyClick(&canvas, Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_TRUE(function() == dragged);
}

TEST_F(Editor, PointsAndStopsAreAddedAndDeleted) {
    QTest::mouseDClick(&canvas, Qt::LeftButton, {}, at(60, 0.7).toPoint());
    QTest::mouseRelease(&canvas, Qt::LeftButton, {}, at(60, 0.7).toPoint());
    ASSERT_EQ(function().opacity.size(), 4U);
    EXPECT_NEAR(function().opacity[1].opacity, 0.7, 0.02);
    QTest::keyClick(&canvas, Qt::Key_Delete);
    EXPECT_TRUE(function() == start);

    const QPoint onBar = QPointF(at(120, 0).x(), canvas.plot().colorArea().center().y()).toPoint();
    QTest::mouseDClick(&canvas, Qt::LeftButton, {}, onBar);
    QTest::mouseRelease(&canvas, Qt::LeftButton, {}, onBar);
    ASSERT_EQ(function().colors.size(), 3U);
    EXPECT_TRUE(near(function().colors[1].color, {0.5, 0, 0.5}, 0.02));
    QTest::mouseClick(&canvas, Qt::RightButton, {}, onBar);
    EXPECT_TRUE(function() == start);
}

TEST_F(Editor, ABoxSelectsSeveralAndTheyMoveTogether) {
    drag(canvas, at(80, 0.95), at(240, 0.2));
    drag(canvas, at(100, 0.4), at(80, 0.4));
    EXPECT_EQ(function().opacity[0].value, 20);
    EXPECT_NEAR(function().opacity[1].value, 80, 1);
    EXPECT_NEAR(function().opacity[2].value, 200, 1);
}

TEST_F(Editor, TheKeyboardSelectsNudgesAndTypesExactValues) {
    QTest::keyClicks(&canvas, "]]");
    QTest::keyClick(&canvas, Qt::Key_Up);
    EXPECT_GT(function().opacity[1].opacity, 0.4);
    typeInto(find<QWidget>("point value"), "123.456");
    typeInto(find<QWidget>("point opacity"), "0,25");
    EXPECT_TRUE(function().opacity[1] == (OpacityPoint{123.456, 0.25}));
}

TEST_F(Editor, TheWholeFunctionShiftsAndScales) {
    const double y = canvas.plot().spanArea().center().y();
    drag(canvas, {at(120, 0).x(), y}, {at(130, 0).x(), y});
    EXPECT_NEAR(function().opacity[1].value, 110, 1);
    EXPECT_NEAR(function().colors[1].value, 230, 1);
    undo();
    typeInto(find<QWidget>("function end"), "120");
    EXPECT_DOUBLE_EQ(function().opacity[1].value, 60);
}

TEST_F(Editor, ZoomAndPanMoveTheAxisAndNotTheFunction) {
    const Range whole = canvas.plot().values;
    const QPointF point = at(100, 0.9);
    turnWheel(canvas, point, 4);
    EXPECT_LT(canvas.plot().values.width(), whole.width() / 2);
    EXPECT_NEAR(canvas.plot().valueAt(point.x()), 100, 1e-6);
    drag(canvas, point, point + QPointF(50, 0), Qt::MiddleButton);
    EXPECT_NEAR(canvas.plot().valueAt(point.x() + 50), 100, 1e-6);
    QTest::keyClick(&canvas, Qt::Key_Home);
    EXPECT_TRUE(canvas.plot().values == whole);
    EXPECT_FALSE(document().modified());
}

TEST_F(Editor, AColourMapFromTheGalleryKeepsTheOpacity) {
    auto& gallery = find<PresetGallery>("presets");
    const QListWidgetItem* item = gallery.findItems("viridis", Qt::MatchFixedString).at(0);
    const QImage blank = item->icon().pixmap(64).toImage();
    EXPECT_TRUE(waitUntil([&] { return item->icon().pixmap(64).toImage() != blank; }));
    QTest::mouseClick(gallery.viewport(), Qt::LeftButton, {},
                      gallery.visualItemRect(item).center());
    EXPECT_TRUE(function().opacity == start.opacity);
    EXPECT_TRUE(near(function().colorAt(220), {0.993, 0.906, 0.144}, 0.01));
}

} // namespace
} // namespace lucida::test
