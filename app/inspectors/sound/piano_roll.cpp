#include "app/inspectors/sound/piano_roll.h"

#include "app/inspectors/cell_painter.h"
#include "editor/colours.h"
#include "editor/plain_text.h"
#include "emulator/qt/frame.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace dai::app {
namespace {

constexpr int pixelsPerSecond = 100;
constexpr Ticks ticksPerPixel = ticksPerSecond / pixelsPerSecond;
constexpr Ticks rollLength = 40 * ticksPerSecond;
/// Over a longer gap, as when the panel was hidden, nothing is known of what was played.
constexpr Ticks longestGap = ticksPerSecond / 2;
constexpr int keysWidth = 22, keyNamesWidth = 34, noiseLaneHeight = 13;
constexpr int octave = 12, fewestKeys = 2 * octave;

bool isBlackKey(int note) { return (0b0101'0100'1010 >> note % octave & 1) != 0; }

}  // namespace

PianoRoll::PianoRoll() {
    setObjectName("sound/roll");
    setAccessibleName(tr("Piano roll"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFont(smallerFont(*this));
}

void PianoRoll::take(const qt::Frame& frame, const Voices& voices) {
    const Ticks now = frame.state.now, before = std::exchange(now_, now);
    if (now == before)
        return;
    const Ticks from = now > before && now - before <= longestGap ? before : now - ticksPerPixel;
    for (unsigned source = 0; source < strokes_.size(); ++source) {
        Strokes& strokes = strokes_[source];
        // A paused machine may be wound back and forth, and keeps what it has played.
        const Ticks end = frame.paused() ? frame.latest : from;
        while (!strokes.empty() && strokes.back().from >= end)
            strokes.pop_back();
        if (!strokes.empty())
            strokes.back().until = std::min(strokes.back().until, end);
        while (!strokes.empty() &&
               strokes.front().until <= std::max(frame.latest - rollLength, frame.earliest))
            strokes.pop_front();

        const Voice& voice = voices[source];
        if (!voice.sounding() || (!strokes.empty() && strokes.back().until > from))
            continue;
        const Stroke stroke{from, now, voice.period ? pitchOf(*voice.period) : 0, voice.volume};
        if (!strokes.empty() && strokes.back().until == from &&
            strokes.back().pitch == stroke.pitch && strokes.back().volume == stroke.volume)
            strokes.back().until = now;
        else
            strokes.push_back(stroke);
    }
    const bool wasBlank = blank_;
    survey();
    if (!blank_ || !wasBlank)
        update();
}

void PianoRoll::setHeard(Heard heard) {
    heard_ = heard;
    update();
}

void PianoRoll::survey() {
    int low = std::numeric_limits<int>::max(), high = 0;
    QStringList tunes;
    for (unsigned source = 0; source < strokes_.size(); ++source) {
        QStringList names;
        int last = -1;
        for (const Stroke& stroke : strokes_[source]) {
            const auto note = static_cast<int>(std::lround(stroke.pitch));
            if (!inView(stroke) || std::exchange(last, note) == note)
                continue;
            names << (source == machine::noiseSource ? tr("on") : noteName(note));
            if (source != machine::noiseSource) {
                low = std::min(low, note);
                high = std::max(high, note);
            }
        }
        if (!names.isEmpty())
            tunes << sourceName(source) + ": " + names.join(' ');
    }
    blank_ = tunes.isEmpty();
    if (const QString words = tunes.join("; "); words != accessibleDescription())
        setAccessibleDescription(words);

    // The keyboard keeps still for as long as it suits the notes at all.
    if (high == 0 ||
        (low > lowest_ && high < highest_ && highest_ - lowest_ <= high - low + fewestKeys))
        return;
    const int room = std::max((fewestKeys - high + low + 1) / 2, 3);
    lowest_ = low - room;
    highest_ = std::min(high + room, lowest_ + high - low + fewestKeys);
}

bool PianoRoll::inView(const Stroke& stroke) const {
    return stroke.from < now_ && xOf(stroke.until) > 0;
}

QRect PianoRoll::notesArea() const {
    return rect().adjusted(0, 1, -keysWidth - keyNamesWidth, -noiseLaneHeight);
}

int PianoRoll::xOf(Ticks time) const {
    const Ticks age = std::clamp<Ticks>(now_ / ticksPerPixel - time / ticksPerPixel, 0, width());
    return notesArea().width() - static_cast<int>(age);
}

QRect PianoRoll::rowOf(double pitch) const {
    const QRect area = notesArea();
    const double keyHeight = area.height() / (highest_ - lowest_ + 1.0);
    const int top = qRound((highest_ - pitch) * keyHeight);
    return {0, area.top() + top, area.width(), qRound((highest_ - pitch + 1) * keyHeight) - top};
}

QRect PianoRoll::placeOf(const Stroke& stroke, unsigned source) const {
    constexpr int thinnest = 3;
    const int left = xOf(stroke.from), length = std::max(xOf(stroke.until) - left, 1);
    if (source == machine::noiseSource) {
        const int thickness = 1 + stroke.volume * (noiseLaneHeight - 3) / loudestVolume;
        return {left, height() - 1 - thickness, length, thickness};
    }
    const QRect row = rowOf(stroke.pitch);
    const int thickness = std::max(notesArea().height() / (highest_ - lowest_ + 1) + 1, thinnest);
    return {left, row.top() + (row.height() - thickness) / 2, length, thickness};
}

void PianoRoll::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintGrid(painter);
    for (unsigned source = 0; source < strokes_.size(); ++source)
        paintStrokes(painter, source);
    paintKeyboard(painter);
    if (blank_) {
        painter.setPen(editor::Colours(palette()).faint);
        painter.drawText(notesArea(), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("Notes scroll by here as they are played. Try this on the DAI:\n"
                            "ENVELOPE 0 15,20;5,20;:SOUND 0 0 15 0 FREQ(440)"));
    }
}

void PianoRoll::paintGrid(QPainter& painter) const {
    const editor::Colours colours(palette());
    const QColor rule = editor::blend(colours.paper, colours.text, 0.16F);
    const QRect area = notesArea();
    painter.fillRect(rect(), colours.paper);
    for (int note = lowest_; note <= highest_ && !blank_; ++note) {
        const QRect row = rowOf(note);
        if (isBlackKey(note))
            painter.fillRect(row, colours.margin);
        if (note % octave == 0)
            painter.fillRect(0, row.bottom(), area.width(), 1, rule);
    }
    painter.fillRect(0, 0, width(), 1, rule);
    painter.fillRect(0, area.bottom() + 1, width(), 1, rule);
    painter.setPen(colours.faint);
    const QRect lane(0, area.bottom() + 1, width(), noiseLaneHeight);
    int seconds = 0;
    for (int x = area.width() - pixelsPerSecond; x > 0 && !blank_; x -= pixelsPerSecond) {
        painter.fillRect(x, 0, 1, height(), rule);
        painter.drawText(area.adjusted(x + 3, -1, 0, 0), Qt::AlignTop, tr("−%1 s").arg(++seconds));
    }
    painter.drawText(lane.adjusted(area.width() + 3, 0, 0, 0), Qt::AlignVCenter, tr("noise"));
}

void PianoRoll::paintStrokes(QPainter& painter, unsigned source) const {
    QColor colour = sourceColour(source, palette());
    for (const Stroke& stroke : strokes_[source]) {
        if (!inView(stroke))
            continue;
        const int strength = 75 + 180 * stroke.volume / loudestVolume;
        colour.setAlpha(heard_[source] ? strength : strength / 5);
        painter.fillRect(placeOf(stroke, source), colour);
    }
}

void PianoRoll::paintKeyboard(QPainter& painter) const {
    // A piano looks the same in every theme.
    const QColor ivory(0xE4, 0xE6, 0xEA), ebony(0x30, 0x33, 0x39), gap(0xA0, 0xA4, 0xAC);
    const QRect area = notesArea();
    const int left = area.width();
    painter.fillRect(left, area.top(), keysWidth, area.height(), ivory);
    for (int note = lowest_; note <= highest_; ++note) {
        const QRect row = rowOf(note);
        if (isBlackKey(note)) {
            painter.fillRect(left, row.center().y(), keysWidth, 1, gap);
            painter.fillRect(left, row.top(), keysWidth * 3 / 5, row.height(), ebony);
        } else if (!isBlackKey(note + octave - 1)) {
            painter.fillRect(left, row.bottom(), keysWidth, 1, gap);
        }
    }

    // Names that would overlap are left out, those of the octaves first.
    QRegion taken;
    const auto name = [&](double pitch, const QColor& colour) {
        const int tall = fontMetrics().ascent() - 1;
        const int top = std::clamp(rowOf(pitch).center().y() - tall / 2, area.top(),
                                   std::max(area.bottom() - tall, area.top()));
        const QRect place(left + keysWidth + 3, top, keyNamesWidth - 3, tall);
        if (taken.intersects(place))
            return;
        taken += place;
        painter.setPen(colour);
        painter.drawText(place, Qt::AlignVCenter | Qt::TextDontClip, noteName(pitch));
    };
    for (unsigned source = 0; source < machine::noiseSource; ++source) {
        const auto stroke = std::ranges::lower_bound(strokes_[source], now_, {}, &Stroke::until);
        if (stroke == strokes_[source].end() || stroke->from >= now_ || !heard_[source])
            continue;
        const QColor colour = sourceColour(source, palette());
        const QRect place = placeOf(*stroke, source);
        painter.fillRect(left, place.top(), keysWidth, place.height(), colour);
        name(stroke->pitch, colour);
    }
    for (int note = (lowest_ + octave - 1) / octave * octave; note <= highest_; note += octave)
        name(note, editor::Colours(palette()).faint);
}

QString PianoRoll::strokeAt(QPoint point) const {
    QStringList found;
    for (unsigned source = 0; source < strokes_.size(); ++source) {
        const auto stroke = std::ranges::find_if(strokes_[source], [&](const Stroke& each) {
            return inView(each) && placeOf(each, source).adjusted(0, -2, 0, 2).contains(point);
        });
        if (stroke == strokes_[source].end())
            continue;
        const QString name = sourceName(source);
        found << (source == machine::noiseSource ? tr("%1, volume %2").arg(name).arg(stroke->volume)
                                                 : tr("%1: %2, volume %3")
                                                       .arg(name, noteName(stroke->pitch))
                                                       .arg(stroke->volume));
    }
    return found.join('\n');
}

bool PianoRoll::event(QEvent* event) {
    if (event->type() == QEvent::Resize)
        survey();
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto& help = static_cast<const QHelpEvent&>(*event);
    const QString text = strokeAt(help.pos());
    QToolTip::showText(help.globalPos(), text.isEmpty() ? text : editor::plainToolTip(text), this);
    return true;
}

}  // namespace dai::app
