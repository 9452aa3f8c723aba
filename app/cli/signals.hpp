#pragma once

namespace frusta::cli {

/// For a command that writes files from its main thread while others run. Ctrl-C and its kin then end the
/// program through that thread, which holds them back while it renames a file, and a file size limit becomes
/// an ordinary error.
void protect_output_from_signals();

}  // namespace frusta::cli
