#include "app/shell/theme.h"

#include "app/shell/profile.h"
#include "editor/colours.h"

#include <QApplication>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace dai::app {
namespace {

/// Fusion outlines a box in a shade of the window's colour, which is lost in a dark palette.
class OutlinedFusion final : public QProxyStyle {
public:
    OutlinedFusion() : QProxyStyle("fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        // Qt turns the grip below the central widget the wrong way.
        if (element == PE_IndicatorDockWidgetResizeHandle) {
            QStyleOption turned = *option;
            turned.state.setFlag(State_Horizontal, option->rect.width() > option->rect.height());
            return QProxyStyle::drawPrimitive(element, &turned, painter, widget);
        }
        const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
        const bool isBox = element == PE_IndicatorCheckBox || element == PE_IndicatorRadioButton;
        if (!isBox || !button || !editor::isDark(option->palette))
            return QProxyStyle::drawPrimitive(element, option, painter, widget);
        QStyleOptionButton outlined = *button;
        outlined.palette.setColor(QPalette::Window, option->palette.placeholderText().color());
        QProxyStyle::drawPrimitive(element, &outlined, painter, widget);
    }
};

QPalette makePalette(QColor window, QColor base, QColor button, QColor text, QColor link) {
    using editor::blend;
    QPalette palette(button, window);
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::AlternateBase, blend(base, text, 0.04F));
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::Highlight, QColor(0x2F6FD0));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, link);
    palette.setColor(QPalette::LinkVisited, link);
    palette.setColor(QPalette::PlaceholderText, blend(base, text, 0.6F));
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, blend(window, text, 0.42F));
    }
    // The style engraves disabled text in this colour, which blurs it on a dark window.
    palette.setColor(QPalette::Disabled, QPalette::Light, window);
    return palette;
}

}  // namespace

Theme chosenTheme(const Profile& profile) {
    return static_cast<Theme>(profile.number(themeKey, 0, 0, static_cast<int>(Theme::dark)));
}

void applyTheme(Theme theme) {
    QPalette palette;
    palette.setResolveMask(0);  // Nothing of its own, so all comes from the system.
    if (theme == Theme::light)
        palette = makePalette(0xF1F2F4, 0xFFFFFF, 0xF4F5F7, 0x1D2127, 0x0B57C2);
    else if (theme == Theme::dark)
        palette = makePalette(0x2A2D33, 0x1C1E23, 0x363A42, 0xE1E4E9, 0x7CB7FF);
    // Native styles ignore a palette that is not the system's.
    const QStyle* style = QApplication::style();
    if ((theme != Theme::system || style->name() == "fusion") &&
        !dynamic_cast<const OutlinedFusion*>(style))
        QApplication::setStyle(new OutlinedFusion);
    QApplication::setPalette(palette);
    QToolTip::setPalette(QApplication::palette());
}

}  // namespace dai::app
