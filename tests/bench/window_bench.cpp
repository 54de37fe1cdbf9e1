// How the real window answers, on the head MRI: from input to pixels painted on the screen.
#include "core/base/stopwatch.h"
#include "core/base/text.h"
#include "core/transfer/preset_files.h"
#include "core/volume/volume_properties.h"
#include "tests/support/driven_window.h"
#include "tests/support/process.h"
#include "widgets/transfer/transfer_canvas.h"

#include <QMouseEvent>
#include <fmt/core.h>
#include <sys/resource.h>

using namespace lucida;
using namespace lucida::test;

namespace {

/// Unlike QTest's waits, this sleeps in the event loop as the application does.
void runUntil(const std::function<bool()>& done) {
    while (!done())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

/// Counts the different pictures that a view has painted.
class PaintWatch : public QObject {
public:
    explicit PaintWatch(View& view) : view_(view), last_(view.picture()) {
        view.installEventFilter(this);
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Paint &&
            std::exchange(last_, view_.picture()) != view_.picture())
            ++pictures;
        return false;
    }

    int pictures = 0;

private:
    View& view_;
    std::shared_ptr<const Picture> last_;
};

void sendMouse(QWidget& widget, QEvent::Type type, const QPointF& at) {
    QMouseEvent event(type, at, widget.mapToGlobal(at),
                      type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                      type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, {});
    QApplication::sendEvent(&widget, &event);
}

void report(std::string_view what, const std::string& value) {
    fmt::print("{:52} {}\n", what, value);
}

/// The child of the start-up measurement. It does what the application does, and then ends.
[[noreturn]] void showFirstPicture() {
    DrivenWindow app;
    app.window->resize(1440, 900);
    app.open("sample:head");
    const PaintWatch watch(app.view());
    runUntil([&] { return watch.pictures > 0; });
    std::filesystem::remove_all(app.folder.path());
    std::_Exit(0);
}

void measureStart(const char* program) {
    for (const bool cached : {false, true}) {
        const Stopwatch stopwatch;
        const Conditions conditions{{{"MESA_SHADER_CACHE_DISABLE", cached ? "" : "true"}}};
        if (Process({program, "--first-picture"}, conditions).wait().status != 0)
            throw std::runtime_error("the window did not start");
        report(cached ? "start to first picture" : "start to first picture, no shader cache",
               fmt::format("{:.0f} ms", stopwatch.milliseconds()));
    }
}

/// Each edit moves the foot of the curve, which changes what is empty.
void measureEdits(DrivenWindow& app) {
    auto& canvas = app.find<TransferCanvas>();
    std::vector<double> times;
    for (int i = 0; i < 11; ++i) {
        runUntil([&] { return app.view().atRest(); });
        QApplication::processEvents();
        const QPointF foot = canvas.plot().positionOf(
            app.document().coloredNode()->get(volume_property::transfer), {});
        const PaintWatch watch(app.view());
        sendMouse(canvas, QEvent::MouseButtonPress, foot);
        const Stopwatch stopwatch;
        sendMouse(canvas, QEvent::MouseMove, foot + QPointF(4, 0));
        runUntil([&] { return watch.pictures > 0; });
        times.push_back(stopwatch.milliseconds());
        sendMouse(canvas, QEvent::MouseButtonRelease, foot + QPointF(4, 0));
    }
    std::ranges::sort(times);
    report("transfer-function edit to new pixels",
           fmt::format("{:.0f} ms, at worst {:.0f}", times[5], times.back()));
}

/// Moves the mouse 125 times a second, as a real one reports.
void measureDrag(DrivenWindow& app, const std::string& what, QWidget& widget, const QPointF& from,
                 double reach) {
    runUntil([&] { return app.view().atRest(); });
    const PaintWatch watch(app.view());
    const Stopwatch stopwatch;
    QTimer mouse;
    QObject::connect(&mouse, &QTimer::timeout, [&] {
        sendMouse(widget, QEvent::MouseMove,
                  from + QPointF(reach * std::sin(stopwatch.milliseconds() / 480), 0));
    });
    sendMouse(widget, QEvent::MouseButtonPress, from);
    mouse.start(8);
    runUntil([&] { return stopwatch.milliseconds() > 3000; });
    const Int2 size = app.view().picture()->image.size;
    report(what, fmt::format("{:.0f} a second, at {} x {}", watch.pictures / 3.0, size.x, size.y));
    sendMouse(widget, QEvent::MouseButtonRelease, from);
}

void measureStalls(DrivenWindow& app) {
    app.document().set(app.document().coloredNode()->id, volume_property::step, 0.05);
    double longest = 0;
    Stopwatch sinceTick;
    QTimer ticker;
    QObject::connect(&ticker, &QTimer::timeout, [&] {
        longest = std::max(longest, std::exchange(sinceTick, {}).milliseconds());
    });
    ticker.start(2);
    runUntil([&] { return app.view().picture()->passes == 0; });
    runUntil([&] { return app.view().picture()->passes == 2; });
    report(fmt::format("longest pause of the GUI in frames of {:.0f} ms",
                       app.view().picture()->milliseconds),
           fmt::format("{:.0f} ms", longest));
}

} // namespace

int main(int argc, char** argv) {
    if (argc > 1)
        showFirstPicture();
    fmt::print("The window, 1440 x 900\n");
    measureStart(argv[0]);

    DrivenWindow app;
    app.window->resize(1440, 900);
    app.open("sample:head");
    const Int2 size = app.restingImage(app.view()).size;
    report("a full pass", fmt::format("{:.0f} ms, at {} x {}", app.view().picture()->milliseconds,
                                      size.x, size.y));
    measureEdits(app);
    const NodePtr node = app.document().coloredNode();
    auto& canvas = app.find<TransferCanvas>();
    measureDrag(app, "frames while dragging a point", canvas,
                canvas.plot().positionOf(node->get(volume_property::transfer), {}), 30);
    measureDrag(app, "frames while rotating", app.view(), {300, 300}, 250);
    app.document().set(node->id, volume_property::transfer,
                       resolvePreset("Cloud").fit(node->shownField()->statistics));
    measureDrag(app, "frames while rotating a cloud", app.view(), {300, 300}, 250);
    measureStalls(app);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    report("peak memory", formatBytes(double(usage.ru_maxrss) * 1024));

    for (const std::string& model :
         {std::string("sample:lens"), std::string("sample:housing"),
          assimpModel("glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb")}) {
        app.restart();
        app.window->resize(1440, 900);
        app.open(model);
        measureDrag(app, "frames while rotating " + displayName({model}), app.view(), {300, 300},
                    250);
    }
}
