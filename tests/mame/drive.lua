-- Drives MAME's DAI by the lines of steps.txt, and prints what the firmware sends to RS-232.
--   type TEXT      types it on the keyboard, with \r for RETURN
--   until TEXT     waits for the text
--   ready          waits until the firmware looks for a key
--   play, record   presses that key of the cassette recorder
local machine = manager.machine
local memory = machine.devices[":maincpu"].spaces["program"]
local cassette = machine.cassettes[":cassette"]
local KNSCAN = 0x02B9
local printed, unsearched = "", ""

-- A tap lasts as long as a variable holds it.
serialTap = memory:install_write_tap(0xFF00, 0xFFFF, "serial", function(address, value)
    if address & 0x0F == 6 then
        printed = printed .. string.char(value)
        unsearched = unsearched .. string.char(value)
    end
end)

local function wait(frames)
    for _ = 1, frames do coroutine.yield() end
end

local verbs = {
    play = function() cassette:play() end,
    record = function() cassette:record() end,
}

function verbs.type(text)
    machine.natkeyboard:post((text:gsub("\\r", "\r")))
    repeat wait(5) until machine.natkeyboard.empty
end

function verbs.ready()
    local quietFrames = 0
    while quietFrames < 10 do
        local length = #printed
        wait(1)
        local quiet = length > 0 and #printed == length and memory:read_u8(KNSCAN) == 0
        quietFrames = quiet and quietFrames + 1 or 0
    end
end

verbs["until"] = function(text)
    while not unsearched:find(text, 1, true) do wait(1) end
    unsearched = ""
end

local steps = coroutine.wrap(function()
    for line in io.lines("steps.txt") do
        local verb, text = line:match("(%a+) ?(.*)")
        verbs[verb](text)
    end
    machine:exit()
    while true do wait(1) end
end)

emu.register_frame_done(steps)
emu.register_stop(function() io.write(printed):flush() end)
