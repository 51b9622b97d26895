package rand

const getrandomCall = 278
