-- For MAME's -autoboot_script: passes the start screen, types each line of the environment's
-- DAI_KEYS once the machine waits at the prompt, prints the text screen, and quits.
local RUNF, KNSCAN = 0x0118, 0x02B9
local FIRST_CHARACTER, ROW_BYTES, ROWS, COLUMNS = 0xBFE7, 134, 24, 60
local SETTLING_FRAMES = 25

local machine = manager.machine
local memory = machine.devices[":maincpu"].spaces["program"]
local next_line = (" \n" .. os.getenv("DAI_KEYS")):gmatch("[^\n]+")
local idle_frames = 0

local function print_screen()
    for row = 0, ROWS - 1 do
        local text = "|"
        for column = 0, COLUMNS - 1 do
            text = text .. string.char(memory:read_u8(FIRST_CHARACTER - row * ROW_BYTES - 2 * column))
        end
        print((text:gsub(" +$", "")))
    end
end

emu.register_frame_done(function()
    local busy = machine.natkeyboard.is_posting or memory:read_u8(RUNF) ~= 0
        or memory:read_u8(KNSCAN) ~= 0
    idle_frames = busy and 0 or idle_frames + 1
    if idle_frames == SETTLING_FRAMES then
        local line = next_line()
        if line then
            machine.natkeyboard:post(line == " " and line or line .. "\r")
        else
            print_screen()
            machine:exit()
        end
    end
end)
