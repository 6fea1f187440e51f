#pragma once

namespace dai::app {

class Profile;

/// Stored in the settings by number.
enum class Theme { system = 0, light = 1, dark = 2 };
inline constexpr auto themeKey = "view/theme";

[[nodiscard]] Theme chosenTheme(const Profile& profile);

/// Sets the application's palette, from which every colour of the workbench is worked out.
void applyTheme(Theme theme);

}  // namespace dai::app
