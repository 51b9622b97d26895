// gcc -g -O1 -c -fno-ident -fdebug-prefix-map=$PWD=/src sample.c && base64 sample.o > sample.o.base64
struct node {
	struct node *next;
	const char name[2][3];
	unsigned flag : 1;
};

int length(struct node *n) {
	return n ? 1 + length(n->next) : 0;
}
