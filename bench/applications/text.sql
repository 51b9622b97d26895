CREATE TABLE documents (body TEXT);
CREATE VIRTUAL TABLE notes USING fts5 (note)

WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 50000)
INSERT INTO documents
SELECT json_object('id', i, 'tags', json_array(i % 13, i % 101, i % 7),
  'note', printf('w%x w%x and w%x of w%x', i % 509, i * 7 % 1021, i * i % 4093, i % 17)) FROM n

SELECT tag.value, count(*), sum(body ->> 'id') FROM documents, json_each(body, '$.tags') AS tag GROUP BY 1

INSERT INTO notes SELECT body ->> 'note' FROM documents

SELECT rowid, highlight(notes, 0, '[', ']') FROM notes WHERE notes MATCH 'w1* AND w3' ORDER BY rank, rowid

SELECT upper(substr(note, 1, 3)), length(group_concat(replace(note, 'and', '&'))) FROM notes GROUP BY 1
