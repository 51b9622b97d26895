package rand

const getrandomCall = 318
