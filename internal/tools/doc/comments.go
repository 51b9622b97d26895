package doc

import (
	"go/doc/comment"
	"go/token"
	"strings"
)

const deprecationMark = "Deprecated: "

func (d describer) comment(text string) Comment {
	c := Comment{Synopsis: d.docs.Synopsis(text), Doc: text}
	c.Deprecated = strings.HasPrefix(text, deprecationMark) || strings.Contains(text, "\n\n"+deprecationMark)
	if d.level == page {
		c.Blocks = d.blocks(d.docs.Parser().Parse(text).Content)
	}
	return c
}

func (d describer) blocks(content []comment.Block) (blocks []Block) {
	for _, part := range content {
		var block Block
		switch part := part.(type) {
		case *comment.Paragraph:
			block = Block{Kind: "paragraph", Spans: d.prose(part.Text, nil)}
			if len(block.Spans) > 0 && strings.HasPrefix(block.Spans[0].Text, deprecationMark) {
				block.Kind, block.Spans[0].Text = "deprecated", block.Spans[0].Text[len(deprecationMark):]
			}
		case *comment.Heading:
			block = Block{Kind: "heading", Spans: d.prose(part.Text, nil), Label: part.DefaultID()}
		case *comment.Code:
			block = Block{Kind: "code", Spans: highlightIfGo(strings.TrimSuffix(part.Text, "\n"))}
		case *comment.List:
			block.Kind = "list"
			for _, item := range part.Items {
				block.Blocks = append(block.Blocks, Block{Kind: "item", Label: item.Number, Blocks: d.blocks(item.Content)})
			}
		}
		blocks = append(blocks, block)
	}
	return blocks
}

func (d describer) prose(text []comment.Text, link *Link) (spans []Span) {
	for _, piece := range text {
		switch piece := piece.(type) {
		case comment.Plain:
			spans = append(spans, Span{Text: string(piece), Link: link})
		case *comment.Link:
			spans = append(spans, d.prose(piece.Text, &Link{URL: piece.URL})...)
		case *comment.DocLink:
			spans = append(spans, d.prose(piece.Text, d.docLink(piece))...)
		}
	}
	return spans
}

func (d describer) docLink(link *comment.DocLink) *Link {
	target := &Link{Package: link.ImportPath, Anchor: strings.TrimPrefix(link.Recv+"."+link.Name, ".")}
	if target.Package == "" {
		target.Package = d.Path
	}
	return target
}

// linkComments makes links of the bracketed names in the comments within a declaration.
func (d describer) linkComments(spans []Span) (linked []Span) {
	for _, span := range spans {
		for span.Class == "comment" {
			before, rest, _ := strings.Cut(span.Text, "[")
			inside, after, found := strings.Cut(rest, "]")
			if !found {
				break
			}
			name := Span{Text: "[" + inside + "]", Class: "comment"}
			if isType := after != "" && token.IsIdentifier(after[:1]); !isType {
				name.Link = d.bracketLink(name.Text)
			}
			if name.Link != nil {
				name.Text = inside
			}
			linked = append(linked, Span{Text: before, Class: "comment"}, name)
			span.Text = after
		}
		linked = append(linked, span)
	}
	return linked
}

func (d describer) bracketLink(text string) *Link {
	if paragraph, ok := d.docs.Parser().Parse(text).Content[0].(*comment.Paragraph); ok {
		if link, ok := paragraph.Text[0].(*comment.DocLink); ok {
			return d.docLink(link)
		}
	}
	return nil
}
