PREFIX ?= /usr/local
FEATURES ?=
CARGO ?= cargo

BUILT = $(abspath $(or $(CARGO_TARGET_DIR),target))
MICROC = $(BUILT)/release/microc
PAGE = web
ROOT = $(DESTDIR)$(PREFIX)
FONT = /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf:fonts-dejavu-core

.PHONY: build serve test test-reference dist test-dist check-hosts lint bench bench-workbench fuzz install uninstall

build:
	$(CARGO) build --locked --release --features "$(FEATURES)"

# `make serve PORT=9000`
serve:
	@scripts/need npm
	$(CARGO) run --locked --release --features workbench -- serve $(if $(PORT),--port $(PORT))

test: $(PAGE)/node_modules
	@scripts/need nasm ld:binutils gdb script:bsdutils dot:graphviz zsh fish chromium $(FONT)
	@scripts/need spim lli:llvm python3
	MICROC_REQUIRE_TOOLS=1 $(CARGO) test --locked
	$(CARGO) test --locked --features workbench --lib
	$(CARGO) build --locked --features workbench --profile test
	cd $(PAGE) && MICROC="$(BUILT)/debug/microc" npm test

# `make test-reference PROGRAMS=50000 SEED=7` compares the interpreters with the tests' own evaluators.
PROGRAMS ?= 1000000
SEED ?= 0
test-reference:
	REFERENCE_PROGRAMS=$(PROGRAMS) REFERENCE_SEED=$(SEED) $(CARGO) test --locked --lib reference

dist: $(PAGE)/node_modules
	@scripts/need x86_64-w64-mingw32-gcc:gcc-mingw-w64-x86-64-win32 readelf:binutils zip
	scripts/dist

test-dist: dist check-hosts
	@scripts/need wine /usr/lib/wine/wine64:wine64 llvm-readobj:llvm clang nasm unzip chromium firefox-esr $(FONT)
	scripts/test-dist

# The other hosts compile with no warning.
check-hosts:
	for host in x86_64-pc-windows-gnu aarch64-unknown-linux-gnu aarch64-apple-darwin; do \
		scripts/cross $$host rustc --lib --profile check -- -D warnings || exit; \
	done
	scripts/cross wasm32-unknown-unknown rustc --lib --profile check --features workbench -- -D warnings

$(PAGE)/node_modules: $(PAGE)/package-lock.json
	@scripts/need npm
	cd $(PAGE) && npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

lint: $(PAGE)/node_modules
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets --all-features -- -D warnings
	$(CARGO) clippy --locked -- -D warnings
	$(CC) -c -O2 -ffreestanding -Wall -Wextra -Werror runtime/runtime.c -o /dev/null
	$(CC) -c -O2 -ffreestanding -Wall -Wextra -Werror -DMICRO_WINDOWS runtime/runtime.c -o /dev/null
	cd $(PAGE) && npm run lint

# `make bench ONLY=start` keeps the measures whose names hold that word.
bench:
	@scripts/need tcc gcc nasm ld:binutils /usr/bin/time:time taskset:util-linux lua5.4
	$(CARGO) bench --locked --bench peers -- $(ONLY)

bench-workbench: build $(PAGE)/node_modules
	@scripts/need chromium $(FONT)
	scripts/one-file "$(BUILT)/microc.html"
	node $(PAGE)/tools/bench.js "$(BUILT)/microc.html" "$(MICROC)"

# `make fuzz TARGET=ci SECONDS=600`; the other targets are micro, micro-ruby and assembler.
TARGET ?= micro
SECONDS ?= 300
CORPUS = target/fuzz/corpus/$(TARGET)
fuzz: build
	@scripts/need c++:g++
	@$(CARGO) fuzz --version > /dev/null 2>&1 || $(CARGO) install --locked cargo-fuzz
	mkdir -p $(CORPUS)
	cp fuzz/manifest.toml target/fuzz/Cargo.toml
	[ $(TARGET) != assembler ] || "$(MICROC)" -S samples/bisiesto.mic -o $(CORPUS)/seed
	FUZZ_TARGET=$(TARGET) $(CARGO) fuzz run --fuzz-dir target/fuzz --sanitizer none fuzz \
		$(CORPUS) $(wildcard tests/programs/$(TARGET)) -- -max_total_time=$(SECONDS) -max_len=2000 -timeout=10

BASH_COMPLETION = $(ROOT)/share/bash-completion/completions
ZSH_COMPLETION = $(ROOT)/share/zsh/site-functions
FISH_COMPLETION = $(ROOT)/share/fish/vendor_completions.d

install: build
	install -d "$(ROOT)/bin" "$(ROOT)/share/man/man1" "$(BASH_COMPLETION)" "$(ZSH_COMPLETION)" "$(FISH_COMPLETION)"
	install -m 755 "$(MICROC)" "$(ROOT)/bin/microc"
	"$(MICROC)" man > "$(ROOT)/share/man/man1/microc.1"
	"$(MICROC)" completions bash > "$(BASH_COMPLETION)/microc"
	"$(MICROC)" completions zsh > "$(ZSH_COMPLETION)/_microc"
	"$(MICROC)" completions fish > "$(FISH_COMPLETION)/microc.fish"

uninstall:
	rm -f "$(ROOT)/bin/microc" "$(ROOT)/share/man/man1/microc.1" \
		"$(BASH_COMPLETION)/microc" "$(ZSH_COMPLETION)/_microc" "$(FISH_COMPLETION)/microc.fish"
