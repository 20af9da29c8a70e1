"""The jobs that File > Samples lists."""
