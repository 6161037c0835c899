i2c_port.sv
separator.sv
counters.sv
free_run.sv
ta1318.sv
