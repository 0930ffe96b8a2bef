// Every kind of entry of version 1.
# Three kinds of comment.
/* Options of other tools
   are ignored. */
-sverilog
+incdir+headers
-I $MULSCOPE_TEST_SPARE
+define+LOW=0+NO_VALUE
-D HIGH=1
"more rtl/mul.v"
-f parts/parts.f
-v cells/low.v
-y cells
