// The bar that steps through time and plays it. It shows only while the scene has a time series
// or something that moves.
#pragma once

#include "core/scene/document.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QSlider;

namespace lucida {

class Timeline : public QWidget {
    Q_OBJECT

public:
    /// Its actions play and step, and suit a menu too. Time waits while `isBehind`.
    Timeline(Document& document, std::function<bool()> isBehind);

    void setPlaying(bool playing);

private:
    void refresh();
    void listRates();
    void advance();
    void setTime(double time);
    double time() const;
    /// Goes round at the ends.
    void step(int count);

    Document& document_;
    std::function<bool()> isBehind_;
    /// It counts seconds, and not steps.
    bool smooth_ = false;
    QElapsedTimer clock_;
    QAction* play_;
    QSlider* slider_;
    QLabel* label_;
    QComboBox* rate_;
    QTimer timer_;
    Document::Subscription subscription_;
};

} // namespace lucida
