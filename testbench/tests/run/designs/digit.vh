`define INCLUDED 1
