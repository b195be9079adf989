/* Puts the code that a small build runs side by side. Linux maps a file 64 KiB at a time, and each
 * piece touched costs a page fault. The names are Rust's mangled ones; one that no longer matches
 * costs only speed. */
SECTIONS {
  .text.usual : {
    *(.text*microc3cli4main* .text*microc3cli8dispatch* .text*microc3cli5build* .text*microc3cli3job*
      .text*microc3cli5files* .text*microc3cli5usage* .text*microc3cli8terminal* .text*microc3cli8platform*
      .text*microc4main* .text*microc8language* .text*microc6source* .text*microc6lexeme*
      .text*microc3x86* .text*microc..x86* .text*11Diagnostics*
      .text*micro7scanner* .text*micro5token* .text*micro5usage* .text*mistakes5words*
      .text*7raw_vec* .text*5alloc6string* .text*5alloc3fmt* .text*alloc..slice..Concat* .text*4core3str* .text._R*4core3fmt*
      .text*3std2io* .text*core..iter..adapters..take* .text*drop_in_place*io..error* .text*3std4sync4once*
      .text*9hashbrown3raw* .text*8foldhash* .text*8fastrand* .text*core..hash..sip* .text*6memchr* .text*3nix3sys6signal* .text*9same_file*)
  }
} INSERT BEFORE .text;
