package pe

const slotSize = 8

// addImports describes the slots, which the linker has laid out as an import address table.
func (w *writer) addImports() {
	const descriptorSize = 20
	imports := w.image.Imports
	if len(imports) == 0 {
		return
	}
	slots := extent{imports[0].Slot, imports[len(imports)-1].Slot + 2*slotSize - imports[0].Slot}
	libraries := slots.size/slotSize - int32(len(imports)) // each ends in an empty slot

	// The section has a copy of the slots as they are in the file, then the descriptors, then the names.
	lookupAt := w.nextAddress()
	descriptors := extent{lookupAt + slots.size, (libraries + 1) * descriptorSize}
	namesAt := descriptors.address + descriptors.size
	var list, names buffer
	for i, imported := range imports {
		if i == 0 || imported.Library != imports[i-1].Library {
			list.put(4, lookupAt+imported.Slot-slots.address, 0, 0, namesAt+names.size(), imported.Slot)
			names.text(imported.Library + "\x00")
			names.align(2)
		}
		slot := buffer(w.image.File[imported.Slot:imported.Slot])
		slot.put(slotSize, namesAt+names.size())
		names.text("\x00\x00" + imported.Name + "\x00") // after an unused hint
		names.align(2)
	}
	list.put(4, 0, 0, 0, 0, 0)
	content := append(buffer(nil), w.image.File[slots.address:slots.address+slots.size]...)
	w.addSection(".idata", constantFlags, append(append(content, list...), names...))
	w.directories[importDirectory], w.directories[slotDirectory] = descriptors, slots
}

// addExceptionTable gives the one function that calls foreign code a handler, so that the runtime
// hears of the exceptions that such code does not catch. Nothing unwinds further, into Go frames.
func (w *writer) addExceptionTable() {
	caller, handler := w.image.Find("runtime.callForeign"), w.image.Find("runtime.uncaughtEntry")
	if caller.Size == 0 || handler.Size == 0 {
		return
	}
	var unwinding, table buffer
	table.put(4, caller.Address)
	if w.isARM64() {
		const hasHandler, oneWordOfCodes, popFrameRecord, end = 1 << 20, 1 << 27, 0x81, 0xe4
		unwinding.put(4, caller.Size/4|hasHandler|oneWordOfCodes)
		unwinding.put(1, popFrameRecord, end, end, end)
	} else {
		const version, hasHandler = 1, 1 << 3
		unwinding.put(4, version|hasHandler)
		table.put(4, caller.Address+caller.Size)
	}
	unwinding.put(4, handler.Address, 0)
	table.put(4, w.addSection(".xdata", constantFlags, unwinding).address)
	w.directories[exceptionDirectory] = w.addSection(".pdata", constantFlags, table)
}

// addRelocations lists the pointers, in a block for each page.
func (w *writer) addRelocations() {
	const wholeWord = 10 << 12
	var blocks buffer
	for pointers := w.image.Pointers; len(pointers) > 0; {
		page, count := pointers[0]&^(pageSize-1), 0
		for count < len(pointers) && pointers[count] < page+pageSize {
			count++
		}
		blocks.put(4, page, 8+alignUp(int32(2*count), 4))
		for _, address := range pointers[:count] {
			blocks.put(2, wholeWord|(address-page))
		}
		blocks.align(4)
		pointers = pointers[count:]
	}
	if len(blocks) > 0 {
		w.directories[relocationDirectory] = w.addSection(".reloc", loadOnlyFlags, blocks)
	}
}
