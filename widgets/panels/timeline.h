// The bar that steps through time and plays it. It shows only while the scene has a time series.
#pragma once

#include "core/scene/document.h"

#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QSlider;

namespace lucida {

class Timeline : public QWidget {
    Q_OBJECT

public:
    /// Its actions play and step, and suit a menu too.
    explicit Timeline(Document& document);

private:
    void refresh();
    void setPlaying(bool playing);
    /// Goes round at the ends.
    void step(int count);

    Document& document_;
    QAction* play_;
    QSlider* slider_;
    QLabel* label_;
    QComboBox* rate_;
    QTimer timer_;
    Document::Subscription subscription_;
};

} // namespace lucida
