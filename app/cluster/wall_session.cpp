#include "app/cluster/wall_session.h"

#include "app/cluster/launch.h"
#include "samples/samples.h"
#include "widgets/common/theme.h"
#include "widgets/views/overlays.h"
#include "widgets/views/picture_feed.h"

#include <QApplication>
#include <QCloseEvent>
#include <QPainter>
#include <QWidget>
#include <fmt/core.h>

namespace lucida {

class WallSession::Window final : public QWidget {
public:
    Window(const WallScreen& screen, int rank) : area_(screen.area) {
        setWindowFlags(Qt::FramelessWindowHint | Qt::WindowDoesNotAcceptFocus);
        setAttribute(Qt::WA_QuitOnClose, false);
        setWindowTitle(QString("Wall %1").arg(rank));
        setCursor(Qt::BlankCursor);
        const double ratio = devicePixelRatioF();
        setGeometry(QRect(QPoint(screen.window.x, screen.window.y) / ratio,
                          QSize(area_.size().x, area_.size().y) / ratio));
    }

    void present(const WallPicture& picture) {
        picture_ = picture;
        repaint();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        if (picture_.image.pixels.empty()) {
            painter.fillRect(rect(), theme::well);
            return;
        }
        painter.setRenderHint(QPainter::SmoothPixmapTransform, picture_.image.size != area_.size());
        painter.drawImage(QRectF(rect()), wrapImage(picture_.image));
        const Int2 wall = picture_.whole.size;
        const double scale = overlayScale(wall);
        painter.scale(double(width()) / area_.size().x, double(height()) / area_.size().y);
        painter.translate(-area_.low.x, area_.high.y - wall.y);
        painter.scale(scale, scale);
        paintOverlays(painter, QSizeF(wall.x, wall.y) / scale, picture_.whole);
    }

    /// The wall ends with the leader's workstation.
    void closeEvent(QCloseEvent* event) override { event->setAccepted(!event->spontaneous()); }

private:
    PixelRect area_;
    WallPicture picture_;
};

WallSession::WallSession(const Path& file)
    : wall_(loadWall(file)), team_(joinTeam()),
      rank_(*team_, wall_, loadSampleOrFile, [this](WallPicture picture) {
          QMetaObject::invokeMethod(
              window_, [this, picture = std::move(picture)] { window_->present(picture); });
      }) {
    if (const auto index =
            blameFile(file.string(), [&] { return wall_.screenOf(team_->rank(), team_->size()); }))
        screen_ = wall_.screens[*index];
    if (screen_ && !screen_->display.empty())
        qputenv("DISPLAY", screen_->display.c_str());
}

WallSession::~WallSession() = default;

int WallSession::run() {
    std::optional<Window> window;
    if (screen_) {
        window_ = &window.emplace(*screen_, team_->rank());
        window->show();
    }
    std::thread drawing([this] {
        try {
            rank_.run();
        } catch (const std::exception& error) {
            fmt::print(stderr, "lucida: rank {}: {}\n", team_->rank(), error.what());
            std::_Exit(1);
        }
        QMetaObject::invokeMethod(qApp, [] { QApplication::exit(); });
    });
    const int status = QApplication::exec();
    rank_.end();
    drawing.join();
    team_->leave();
    return status;
}

} // namespace lucida
