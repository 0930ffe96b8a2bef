half_*.v
