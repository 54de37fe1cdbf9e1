// The photographs in a row, each with its settings. It shows only while there are any, or one is
// being exposed.
#pragma once

#include "widgets/camera/film.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QProgressBar;

namespace lucida {

class FilmStrip : public QWidget {
public:
    /// `restore` is called for a photograph that is clicked.
    FilmStrip(Film& film, const std::function<void(const Photograph&)>& restore);

private:
    QWidget* makeProgress();
    void refresh();
    void chooseSelected();

    Film& film_;
    QListWidget* list_;
    QWidget* exposing_ = nullptr;
    QLabel* waiting_;
    QProgressBar* bar_;
    QList<QAction*> commands_;
};

} // namespace lucida
