CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT, city TEXT);
CREATE TABLE orders (id INTEGER PRIMARY KEY, customer INTEGER, amount REAL, day TEXT, note TEXT);
CREATE INDEX by_customer ON orders (customer, day)

WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 5000)
INSERT INTO customers SELECT i, printf('customer %x', i * 40503 % 65536), 'city ' || (i * 7 % 97) FROM n

WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 90000)
INSERT INTO orders
SELECT i, 1 + i * 7919 % 5000, i * 104729 % 10000 / 100.0, date('2024-01-01', (i * 31 % 700) || ' days'), hex(i * i) FROM n

SELECT city, count(*), round(sum(amount), 2), max(day) FROM orders JOIN customers ON customers.id = customer GROUP BY city

SELECT id, day, rank() OVER (PARTITION BY customer ORDER BY amount, id) FROM orders WHERE note LIKE '%37%' ORDER BY note

UPDATE orders SET customer = customer % 4999 + 1, amount = amount * 1.1 WHERE id % 3 = 0;
DELETE FROM orders WHERE id % 7 = 0

PRAGMA integrity_check
