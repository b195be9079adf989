fn main() -> std::process::ExitCode {
    microc::main()
}
