// What the window shows before anything is open: the ways to begin, and a gallery of samples.
#pragma once

#include <QScrollArea>

class QVBoxLayout;

namespace lucida {

class WelcomePage : public QScrollArea {
    Q_OBJECT

public:
    struct Card {
        QString location;
        QString title;
        QString description;
        QString thumbnail; ///< The path of an image.
    };

    WelcomePage(const std::vector<Card>& samples, const QString& formats);

    void setRecentFiles(const QStringList& paths);

Q_SIGNALS:
    void browseRequested();
    void folderRequested();
    void openRequested(const QString& location);

private:
    QVBoxLayout* recent_;
};

} // namespace lucida
