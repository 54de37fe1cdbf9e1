// Flying a 3D view: while it is on, keys carry the eye, the wheel sets the speed, and a drag looks
// around.
#pragma once

#include "widgets/workbench.h"
#include <QElapsedTimer>
#include <QTimer>
#include <set>

class QAction;
class QKeyEvent;

namespace lucida {

class View;

class Flight : public QObject {
public:
    Flight(View& view, Workbench& workbench);

    /// It is ticked during a flight.
    QAction* action() const { return action_; }
    /// Turns the camera about its eye, for a drag of so many heights of the picture.
    static void look(Camera& camera, const Vec2& drag);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void setFlying(bool flying);
    void showHint();
    /// Returns whether it is a key that flies.
    bool takeKey(const QKeyEvent& event);
    void advance();

    View& view_;
    Workbench& workbench_;
    QAction* action_;
    double speed_ = 1; ///< In scene units a second.
    std::set<int> held_;
    QTimer timer_;
    QElapsedTimer clock_;
};

} // namespace lucida
