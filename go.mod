module reconvert

go 1.26
